import { Anchor, Badge, Group, Stack, Text, VisuallyHidden } from "@mantine/core";
import { useState, type ReactNode } from "react";
import type { Schema } from "@/api";
import { figure, MISSING } from "@/i18n";
import { To, Detail } from "@/kit";
import { pointName, type PointResult } from "@/results";
import { quantityName, verdictName } from "@/vocabulary";
import { figureName, outcomeName, t } from "./messages";

export type Affected = Schema<"Affected">;

const SHOWN_AT_FIRST = 2;
const TONES = {
  conformity: "red",
  figures: "orange",
  conditions: "yellow",
  none: "green",
  "not-recomputed": "gray",
};

type Step = [name: string, before: string, after: string];

function Line({ title, steps, children }: { title: string; steps: Step[]; children?: ReactNode }) {
  return (
    <Text size="xs">
      <b>{title}:</b>{" "}
      {steps.map(([name, before, after], at) => (
        <span key={name}>
          <span className="nowrap">
            {name} {before} <span aria-hidden>→</span>
            <VisuallyHidden>{t("becomes")}</VisuallyHidden> {after}
            {at < steps.length - 1 && ";"}
          </span>{" "}
        </span>
      ))}
      {children}
    </Text>
  );
}

function linesOf(changes: Schema<"Changes">): ReactNode[] {
  const { results, conditions, correlations, sections = [] } = changes;
  const verdict = (said: Schema<"VerdictChange">["before"]) => (said ? verdictName(said) : MISSING);
  const gravestFirst = results.toSorted((a, b) => b.conformity.length - a.conformity.length);
  return [
    ...gravestFirst.map((change) => (
      <Line
        key={change.index}
        title={pointName({
          ...change,
          reported: { nominal: change.nominal },
        } as unknown as PointResult)}
        steps={[
          ...change.conformity.map(({ statement, before, after }): Step => [
            figureName(statement),
            verdict(before),
            verdict(after),
          ]),
          ...change.figures.map(({ figure: name, before, after }): Step => [
            figureName(name),
            figure(before),
            figure(after),
          ]),
        ]}
      >
        {change.beyond_U && (
          <Text span inherit c="red" fw={600}>
            ({t("beyondU")})
          </Text>
        )}
      </Line>
    )),
    ...correlations.map(({ before, after }, at) => (
      <Line
        key={`r${at}`}
        title={t("correlation")}
        steps={[["r", figure(before), figure(after)]]}
      />
    )),
    ...sections.map(({ title, heading, unit, before, after }, at) => (
      <Line
        key={`s${at}`}
        title={title}
        steps={[[heading === title ? "" : heading, figure(before, unit), figure(after, unit)]]}
      />
    )),
    ...conditions.map(({ before, after }, at) => (
      <Line
        key={`c${at}`}
        title={`${quantityName(before.quantity)} (${before.unit})`}
        steps={(["mean", "low", "high", "U"] as const)
          .filter((name) => before[name] !== after[name])
          .map((name): Step => [figureName(name), figure(before[name]), figure(after[name])])}
      />
    )),
  ];
}

/** What a certificate would print differently, and what stands in the way of amending it. */
export function Outcome({ affected }: { affected: Affected }) {
  const { outcome, changes, problems, waits_for, amendment, reliances } = affected;
  const [open, setOpen] = useState(false);
  const lines = changes ? linesOf(changes) : [];
  const indirect = reliances.flatMap(({ standard, through }) =>
    through ? [t("through", { standard: standard.identification, number: through.number })] : [],
  );
  return (
    <Stack gap={2} align="flex-start">
      <Group gap="xs">
        <Badge color={TONES[outcome]}>{outcomeName(outcome)}</Badge>
        {amendment && <To to={`/calibrations/${amendment.id}`}>{t("underWay")}</To>}
      </Group>
      {open ? lines : lines.slice(0, SHOWN_AT_FIRST)}
      {lines.length > SHOWN_AT_FIRST && (
        <Anchor component="button" fz="xs" aria-expanded={open} onClick={() => setOpen(!open)}>
          {open ? t("showLess") : t("showAll", { count: lines.length })}
        </Anchor>
      )}
      <Detail>{indirect.join("; ")}</Detail>
      <Detail>
        {waits_for.length > 0 &&
          t("waits", { numbers: waits_for.map(({ number }) => number).join(", ") })}
      </Detail>
      {problems.map(({ message }) => (
        <Text key={message} size="xs" c="red">
          {message}
        </Text>
      ))}
    </Stack>
  );
}
