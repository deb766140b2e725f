import { Badge } from "@mantine/core";
import type { Schema } from "@/api";
import { degrees, figure, withPower } from "@/i18n";
import { quantityName, stageName, verdictName } from "@/vocabulary";
import { t } from "./messages";

export type PointResult = Schema<"PointResult">;

/** A reported figure. One that starts with five zeros or more is set as a power of ten. */
export function Figure({ value, unit }: { value: string | null | undefined; unit?: string }) {
  const [mantissa, exponent] = value ? withPower(value).split(/e/i) : [];
  return (
    <span className="nowrap">
      {figure(mantissa)}
      {exponent && (
        <>
          ×10<sup style={{ lineHeight: 0 }}>{figure(Number(exponent))}</sup>
        </>
      )}
      {mantissa && unit && `\u00a0${unit}`}
    </span>
  );
}

export const NuEff = () => (
  <>
    <i>ν</i>
    <sub style={{ lineHeight: 0 }}>{t("eff")}</sub>
  </>
);

export function StatedDof({ dof }: { dof: string }) {
  const text = degrees(dof);
  return (
    <span className="nowrap">
      <NuEff /> {text.startsWith(">") ? text : `= ${text}`}
    </span>
  );
}

/** A nominal volume, or the two marks between which it lies. */
export const volumeName = (reported: PointResult["reported"], unit: string): string =>
  reported.from_mark
    ? `${figure(reported.from_mark)}–${figure(reported.to_mark, unit)}`
    : figure(reported.nominal, unit);

/** Against the standard's or the item's own limits first, and then against any others. */
export const statementsOf = ({ conformity, further_conformity = [] }: PointResult) =>
  conformity ? [conformity, ...further_conformity] : [];

const WORST_FIRST = ["fail", "conditional-fail", "conditional-pass", "pass"] as const;

export type Verdict = (typeof WORST_FIRST)[number];

export const worstVerdict = (verdicts: (Verdict | null | undefined)[]) =>
  WORST_FIRST.find((verdict) => verdicts.includes(verdict));

export const worstOf = (points: PointResult[]) =>
  worstVerdict(points.flatMap(statementsOf).map((one) => one.verdict));

/** Only a statement that the customer asked for speaks of conformity. */
export const verdictText = (verdict: Verdict, stated: boolean): string =>
  stated ? verdictName(verdict) : t(verdict === "pass" ? "withinLimits" : "beyondLimits");

/** What tells a result from the others of its calibration. */
export function pointName(point: PointResult): string {
  const { reported, unit, channel, stage } = point;
  const name = reported.nominal ? volumeName(reported, unit) : quantityName(point.quantity);
  return [
    name,
    reported.at && figure(reported.at),
    channel && t("channel", { channel }),
    point.direction && t(point.direction),
    stage && stageName(stage),
  ]
    .filter(Boolean)
    .join(" · ");
}

const TONES = {
  pass: "green",
  "conditional-pass": "yellow",
  "conditional-fail": "orange",
  fail: "red",
};

export const VerdictBadge = ({
  verdict,
  stated = true,
}: {
  verdict: Verdict;
  stated?: boolean;
}) => <Badge color={TONES[verdict]}>{verdictText(verdict, stated)}</Badge>;
