import { useGet, type Schema } from "@/api";
import { DataTable, Loaded, Page, Section, useUrlState } from "@/kit";
import { kindName, label, methodName, useMethod, type Method, type Standard } from "@/vocabulary";
import { kindFor } from "../standards/kinds";
import { t } from "./messages";
import { ProcedureForm } from "./ProcedureForm";
import type { Procedure } from "./settings";
import { rolesOf } from "./StandardsFields";

type Preset = Schema<"Preset">;

function FromPreset({ preset: { procedure } }: { preset: Preset }) {
  const { settings = {} } = procedure;
  const many = { query: { limit: 200 } };
  const described = useMethod(procedure.method);
  const standards = useGet("/standards", { query: { ...many.query, each_quantity: true } });
  const procedures = useGet("/procedures", many);
  // Each role starts with its standard only where the laboratory's records leave no doubt.
  const usual = (method: Method, all: Standard[], others: Procedure[]) =>
    rolesOf(method).flatMap((role) => {
      // A thermometer that also measures humidity or pressure hangs in the air.
      const fitting = all.filter(
        ({ kind, quantities }) =>
          kind === kindFor(role) && !(role === "liquid_thermometer" && quantities.length),
      );
      const used = fitting.filter(({ id }) =>
        others.some((other) => other.settings.standards?.[role] === id),
      );
      const [only, ...more] = used.length ? used : fitting;
      return only && !more.length ? [[role, only.id]] : [];
    });
  return (
    <Loaded query={described}>
      {(method) => (
        <Loaded query={standards}>
          {(all) => (
            <Loaded query={procedures}>
              {(others) => (
                <ProcedureForm
                  start={{
                    ...procedure,
                    method: method.name,
                    settings: {
                      ...(settings as Procedure["settings"]),
                      standards: Object.fromEntries(usual(method, all.items, others.items)),
                    },
                  }}
                />
              )}
            </Loaded>
          )}
        </Loaded>
      )}
    </Loaded>
  );
}

function FromAnother({ id }: { id: string }) {
  const other = useGet("/procedures/{id}", { path: { id } });
  return <Loaded query={other}>{(data) => <ProcedureForm start={{ ...data, code: "" }} />}</Loaded>;
}

/** Starts from `?preset=`, or from the procedure `?like=`; without either, offers the presets. */
export default function NewProcedurePage() {
  const [key] = useUrlState("preset");
  const [like] = useUrlState("like");
  const laboratory = useGet("/laboratory");
  const language = laboratory.data?.language;
  const presets = useGet(
    "/procedure-presets",
    { query: { language } },
    { enabled: !laboratory.isPending },
  );
  const content = ({ items }: { items: Preset[] }) => {
    const preset = items.find((one) => one.key === key);
    if (preset) return <FromPreset key={key} preset={preset} />;
    return (
      <Section flush>
        <DataTable
          rows={items}
          to={(one) => `?preset=${one.key}`}
          columns={[
            { header: t("preset"), cell: (one) => one.procedure.title },
            {
              header: label("method"),
              cell: ({ procedure: { method } }) => method && methodName(method),
              wide: true,
            },
            {
              header: t("suits"),
              cell: (one) => one.kinds.map((kind) => kindName(kind)).join(", "),
            },
          ]}
        />
      </Section>
    );
  };
  return (
    <Page
      title={t("add")}
      subtitle={!key && !like && t("choosePreset")}
      back={{ to: "/procedures", label: t("title") }}
    >
      {like ? <FromAnother id={like} /> : <Loaded query={presets}>{content}</Loaded>}
    </Page>
  );
}
