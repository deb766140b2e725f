import { Group, Select } from "@mantine/core";
import { can, useGet, type Schema } from "@/api";
import { common } from "@/i18n";
import { DataTable, Loaded, SearchBox, Section, To, useUrlState, Detail } from "@/kit";
import { Figure } from "@/results";
import { t } from "./messages";
import { t as starting } from "./startingMessages";

type Template = Schema<"BudgetTemplate">;

const fold = (text: string) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

export function PrintedU({ template: { printed, worksheet } }: { template: Template }) {
  return (
    <>
      <Figure value={printed.U} unit={`${worksheet.unit}`} />
      {printed.U_slope && (
        <>
          {" + "}
          <Figure value={printed.U_slope} />·<i>L</i>
        </>
      )}
    </>
  );
}

export function Templates() {
  const query = useGet("/budget-templates");
  const words = fold(useUrlState("q")[0]).split(/\s+/);
  const [family, setFamily] = useUrlState("family");
  const all = query.data?.items ?? [];
  const families = new Map(all.map((one) => [one.family, one.family_name]));
  const found = all.filter(
    (one) =>
      (!family || one.family === family) &&
      words.every((word) => fold(`${one.name} ${one.family_name}`).includes(word)),
  );
  return (
    <Section flush>
      <div>
        <Group gap="xs" p="sm">
          <SearchBox label={common("search")} />
          <Select
            aria-label={t("family")}
            placeholder={t("family")}
            w={300}
            data={[...families].map(([value, label]) => ({ value, label }))}
            value={family || null}
            onChange={setFamily}
            clearable
            clearButtonProps={{ "aria-label": common("clear") }}
          />
          <div style={{ flexBasis: "100%" }}>
            <Detail>{all[0]?.credit}</Detail>
          </div>
        </Group>
        <Loaded query={query}>
          {() => (
            <DataTable
              rows={found}
              empty={t("noTemplate")}
              to={({ key }) => `/budgets/new?template=${key}`}
              columns={[
                { header: common("name"), cell: (one) => one.name },
                { header: t("family"), cell: (one) => one.family_name },
                { header: t("printedU"), figure: true, cell: (one) => <PrintedU template={one} /> },
                can("manage") && {
                  header: common("procedure"),
                  nowrap: true,
                  cell: (one) => (
                    <To to={`/procedures/new?template=${one.key}`}>{starting("procedure")}</To>
                  ),
                },
              ]}
            />
          )}
        </Loaded>
      </div>
    </Section>
  );
}
