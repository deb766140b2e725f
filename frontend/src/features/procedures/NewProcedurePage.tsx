import { Alert, List } from "@mantine/core";
import { useGet, type Schema } from "@/api";
import type { Language } from "@/i18n";
import { DataTable, Loaded, Note, Page, Section, To, useUrlState } from "@/kit";
import { kindName, label, methodName, useMethod, type Method, type Standard } from "@/vocabulary";
import { kindFor } from "../standards/kinds";
import { t as defined } from "./definition/messages";
import { t } from "./messages";
import { ProcedureForm } from "./ProcedureForm";
import type { Procedure } from "./settings";
import { rolesOf } from "./StandardsFields";

type Preset = Schema<"Preset">;

function FromPreset({ preset: { procedure } }: { preset: Pick<Preset, "procedure"> }) {
  const { settings = {} } = procedure;
  const many = { query: { limit: 200 } };
  const described = useMethod(procedure.method);
  const standards = useGet("/standards", { query: { ...many.query, each_quantity: true } });
  const procedures = useGet("/procedures", many);
  // Each role starts with its standard only where the laboratory's records leave no doubt.
  const usual = (method: Method, all: Standard[], others: Procedure[]) =>
    rolesOf(method, { definition: settings.definition as Procedure["settings"]["definition"] })
      .filter((role) => !/_\d+$/.test(role))
      .flatMap((role) => {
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
                      standards: {
                        ...Object.fromEntries(usual(method, all.items, others.items)),
                        ...settings.standards,
                      },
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

function FromBudget({
  id,
  template,
  language,
}: {
  id: string;
  template: string;
  language?: Language;
}) {
  const query = { language };
  const saved = useGet("/budgets/{id}/procedure", { path: { id }, query }, { enabled: !!id });
  const listed = useGet(
    "/budget-templates/{key}/procedure",
    { path: { key: template }, query },
    { enabled: !id },
  );
  return (
    <Loaded query={id ? saved : listed}>
      {(start) => (
        <>
          <Alert
            color="blue"
            role="note"
            maw={920}
            title={defined("fromBudget", { name: start.procedure.title })}
          >
            {defined("fromBudgetHelp")}
            <List size="sm">
              {start.notes.map((note) => (
                <List.Item key={note}>{note}</List.Item>
              ))}
            </List>
          </Alert>
          <FromPreset preset={start} />
        </>
      )}
    </Loaded>
  );
}

/** Starts from `?preset=`, `?budget=`, `?template=` or the procedure `?like=`, or offers the presets. */
export default function NewProcedurePage() {
  const [key] = useUrlState("preset");
  const [like] = useUrlState("like");
  const [[budget], [template]] = [useUrlState("budget"), useUrlState("template")];
  const laboratory = useGet("/laboratory");
  const language = laboratory.data?.language;
  const presets = useGet(
    "/procedure-presets",
    { query: { language } },
    { enabled: !laboratory.isPending },
  );
  const content = ({ items }: { items: Preset[] }) => {
    const preset = items.find((one) => one.key === key);
    if (budget || template) return <FromBudget id={budget} {...{ template, language }} />;
    if (preset) return <FromPreset key={key} preset={preset} />;
    return (
      <>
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
        <Note>
          {defined("ownMethod")} <To to="/budgets">{defined("budgets")}</To>.
        </Note>
      </>
    );
  };
  return (
    <Page
      title={t("add")}
      subtitle={!(key || like || budget || template) && t("choosePreset")}
      back={{ to: "/procedures", label: t("title") }}
    >
      {like ? <FromAnother id={like} /> : <Loaded query={presets}>{content}</Loaded>}
    </Page>
  );
}
