import { SimpleGrid, Text } from "@mantine/core";
import { figure } from "@/i18n";
import { DataTable, Section, useUrlState } from "@/kit";
import { quantityName, readingModeName } from "@/vocabulary";
import { toDraft, type Evaluation, type Session } from "../readings/draft/model";
import { AmbientCard } from "../readings/grid/AmbientCard";
import { GridContext, marksOf, type Grid } from "../readings/grid/context";
import { layoutOf, useHabits } from "../readings/grid/habits";
import { SeriesPages } from "../readings/grid/SeriesPages";
import { fieldName } from "../readings/messages";
import { t as results } from "../sessions/resultMessages";
import { t } from "./messages";

/** The bench's grid, to be read only. */
export function ReadingsView({
  session,
  evaluation: given,
}: {
  session: Session;
  evaluation: Evaluation;
}) {
  const [habits] = useHabits(session);
  const [page, setPage] = useUrlState("page");
  const draft = toDraft(session);
  const { readings } = draft;
  const evaluation = { ...given, readings };
  const layout = layoutOf(session, readings, habits);
  const grid: Grid = {
    session,
    readings,
    draft,
    layout,
    evaluation,
    current: true,
    marks: marksOf(evaluation),
  };
  const conditions = given.result?.conditions ?? [];
  const { mode, tare_load_g: tare, water } = readings;
  return (
    <GridContext value={grid}>
      {mode && (
        <Text size="sm" c="dimmed">
          {fieldName("readings.mode")}: {readingModeName(mode)}
          {tare && ` · ${fieldName("readings.tare_load_g")}: ${figure(tare, "g")}`}
          {water &&
            ` · ${fieldName("readings.water")}: ${figure(water.density.value, "g/mL")} (${figure(water.at_c, "°C")})`}
        </Text>
      )}
      <SeriesPages page={Number(page)} onPage={(index) => setPage(`${index}`)} />
      <SimpleGrid cols={{ base: 1, md: 2 }} spacing={10} style={{ alignItems: "start" }}>
        <AmbientCard />
        {conditions.length > 0 && (
          <Section flush title={t("conditions")}>
            <DataTable
              rows={conditions}
              columns={[
                {
                  header: t("quantity"),
                  cell: ({ quantity, during }) =>
                    quantityName(quantity) + (during ? `, ${t(during)}` : ""),
                },
                { header: t("mean"), figure: true, cell: (one) => figure(one.mean, one.unit) },
                {
                  header: results("range"),
                  figure: true,
                  cell: (one) => `${figure(one.low)}–${figure(one.high)}`,
                },
                { header: <i>U</i>, figure: true, cell: (one) => figure(one.U) },
              ]}
            />
          </Section>
        )}
      </SimpleGrid>
    </GridContext>
  );
}
