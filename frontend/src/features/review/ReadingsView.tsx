import { SimpleGrid, Text } from "@mantine/core";
import { figure } from "@/i18n";
import { DataTable, Section, useUrlState } from "@/kit";
import { quantityName, readingModeName } from "@/vocabulary";
import { toDraft, type Evaluation, type Session } from "../readings/draft/model";
import { AmbientCard } from "../readings/grid/AmbientCard";
import { ChannelMap } from "../readings/grid/ChannelMap";
import { GridContext, marksOf, type Grid } from "../readings/grid/context";
import { layoutOf, useHabits } from "../readings/grid/habits";
import { pageOf } from "../readings/grid/layout";
import { OwnFieldsCard } from "../readings/grid/OwnFields";
import { SeriesPages } from "../readings/grid/SeriesPages";
import { handlingText } from "../readings/handling";
import { fieldName } from "../readings/messages";
import { t as results } from "../sessions/resultMessages";
import { t } from "./messages";

interface Props {
  session: Session;
  evaluation: Evaluation;
}

function useGridOf({ session, evaluation: given }: Props): Grid {
  const [habits] = useHabits(session);
  const draft = toDraft(session);
  const { readings } = draft;
  const evaluation = { ...given, readings };
  const layout = layoutOf(session, readings, habits);
  return {
    session,
    readings,
    draft,
    layout,
    evaluation,
    current: true,
    marks: marksOf(evaluation),
  };
}

/** The picture of a multichannel instrument. Each channel leads to its readings. */
export function Channels(props: Props) {
  const grid = useGridOf(props);
  const [[, setTab], [, setPage]] = [useUrlState("tab"), useUrlState("page")];
  const show = (series: number) => {
    setPage(`${pageOf(grid.readings.series, series)}`);
    setTab("readings");
  };
  return (
    <GridContext value={grid}>
      <ChannelMap onSeries={show} />
    </GridContext>
  );
}

/** The bench's grid, to be read only. */
export function ReadingsView(props: Props) {
  const grid = useGridOf(props);
  const { readings } = grid;
  const [page, setPage] = useUrlState("page");
  const conditions = props.evaluation.result?.conditions ?? [];
  const handled = handlingText(readings.handling);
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
      {handled && <Text size="sm">{handled}</Text>}
      <ChannelMap onSeries={(series) => setPage(`${pageOf(readings.series, series)}`)} />
      <SeriesPages page={Number(page)} onPage={(index) => setPage(`${index}`)} />
      <SimpleGrid cols={{ base: 1, md: 2 }} spacing={10} style={{ alignItems: "start" }}>
        <OwnFieldsCard />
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
