import { Anchor, Group, List, Text } from "@mantine/core";
import { CircleCheck } from "lucide-react";
import { Problem, type Cause } from "@/api";
import { figure } from "@/i18n";
import { ErrorAlert, Section } from "@/kit";
import {
  boundsIn,
  doubtful,
  Findings,
  ShareChart,
  StatedDof,
  stillDoubtful,
  Verdicts,
} from "@/results";
import { quantityName } from "@/vocabulary";
import { describeField, located } from "../readings/describe";
import { useGrid } from "../readings/grid/context";
import { hasPoints } from "../readings/grid/names";
import { t as readings } from "../readings/messages";
import { MeasureAgain } from "./Adjust";
import { t } from "./messages";

const MOST_SHOWN = 6;

/** The results that are of no point, and so are not shown under a series. */
export function LiveResult() {
  const { session, evaluation, current } = useGrid();
  const points = (evaluation?.result?.results ?? []).filter(
    ({ reported }) => !hasPoints(session) || !reported.nominal,
  );
  if (!points[0]) return null;
  return (
    <Section title={t("result")}>
      {points.map(({ quantity, reported, unit }) => (
        <Text key={quantity} component="div" size="sm" c={current ? undefined : "dimmed"}>
          <Text size="xs" c="dimmed">
            {quantityName(quantity)}{" "}
            {reported.temperature_c &&
              t("at", { temperature: figure(reported.temperature_c, "°C") })}
          </Text>
          <Text size="xl" fw={600}>
            {figure(reported.value, unit)}
          </Text>
          <i>U</i> = {figure(reported.U, unit)}; <i>k</i> = {figure(reported.k)};{" "}
          <StatedDof dof={reported.dof} />
        </Text>
      ))}
      <div>
        <ShareChart budget={points[0].budget} most={3} />
      </div>
    </Section>
  );
}

interface ChecksProps {
  /** Cells that hold no number, and values that the server would not save. */
  own: Cause[];
  error: unknown;
  reveal: (field: string) => void;
  measureAgain: () => void;
}

/** Green only when every series is complete, inside its limits, and free of findings. */
function Readiness({ warned }: { warned: boolean }) {
  const { session, evaluation, current } = useGrid();
  const [points, series] = [evaluation?.result?.results ?? [], evaluation?.series ?? []];
  const open = hasPoints(session) ? series.filter(({ complete }) => !complete).length : 0;
  const failing = stillDoubtful(points, boundsIn(points, series)).length > 0;
  if (open || failing) {
    return (
      <Text size="sm" c="dimmed">
        {open ? t("seriesOpen", { count: open }) : t("submitFailing")}
      </Text>
    );
  }
  return (
    <Group gap={8} c={current && !warned ? "green" : "dimmed"} fz="sm" fw={500}>
      <CircleCheck size={16} />
      {t(warned ? "readyWarned" : "ready")}
    </Group>
  );
}

/** What an assessor would remark on, and what still stops the submission. */
export function Checks({ own, error, reveal, measureAgain }: ChecksProps) {
  const grid = useGrid();
  const { evaluation } = grid;
  const placed = (field: string | null | undefined, message: string) =>
    [describeField(grid, field), message].filter(Boolean).join(": ");
  const findings = [
    ...own.map(({ field, message }) => ({
      severity: "error" as const,
      field,
      message: placed(field, message),
    })),
    ...(evaluation ? located({ ...grid, readings: evaluation.readings }, evaluation.findings) : []),
  ];
  const problems = evaluation?.problems ?? [];
  const short = problems.filter(({ code }) => code === "series-too-short");
  const toDo = [
    ...problems
      .filter((one) => short.length < 2 || !short.includes(one))
      .map(({ field, message }) => ({ field, text: placed(field, message) })),
    ...(short.length < 2
      ? []
      : [{ field: short[0]?.field, text: t("seriesLeft", { count: short.length }) }]),
  ];
  const listed = (severity: string) => {
    const some = findings.filter((finding) => finding.severity === severity);
    return (
      some.length > 0 && (
        <Findings size="xs" findings={some} reveal={(field) => () => reveal(field)} />
      )
    );
  };
  const points = evaluation?.result?.results ?? [];
  const boundsOf = boundsIn(points, evaluation?.series ?? []);
  const offline = error instanceof Problem && error.passing;
  return (
    <Section title={t("findings")}>
      {offline ? (
        <Text size="sm" c="dimmed">
          {t("noFigures")}
        </Text>
      ) : (
        !own.length && <ErrorAlert error={error} />
      )}
      {listed("error")}
      <Verdicts points={points} boundsOf={boundsOf} />
      {doubtful(points, boundsOf).length > 0 && <MeasureAgain onClick={measureAgain} />}
      {toDo.length > 0 && (
        <div>
          <Text size="xs" fw={600} c="dimmed">
            {t("toDo")}
          </Text>
          <List size="xs" spacing={4} pl={16}>
            {toDo.slice(0, MOST_SHOWN).map(({ field, text }, index) => (
              <List.Item key={index}>
                <Anchor
                  component="button"
                  type="button"
                  ta="left"
                  c="inherit"
                  style={{ verticalAlign: "top" }}
                  onClick={() => reveal(field ?? "")}
                >
                  {text}
                </Anchor>
              </List.Item>
            ))}
            {toDo.length > MOST_SHOWN && (
              <List.Item>{readings("andMore", { count: toDo.length - MOST_SHOWN })}</List.Item>
            )}
          </List>
        </div>
      )}
      {evaluation?.ready && !offline && !own.length && <Readiness warned={findings.length > 0} />}
      {listed("warning")}
    </Section>
  );
}
