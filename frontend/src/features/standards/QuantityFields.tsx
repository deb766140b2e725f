// The figures of a standard's quantities, in its form.
import { Fieldset, Group, Input } from "@mantine/core";
import type { ReactNode } from "react";
import type { Schema } from "@/api";
import { CheckboxField, DecimalField, Fields, hint, valuesOf } from "@/kit";
import { label, standardKindName, type FieldName, type Standard } from "@/vocabulary";
import { traitsOf, type StandardKind } from "./kinds";
import { t } from "./messages";
import { COMBINABLE } from "./quantities";

type Figures = Omit<Schema<"QuantityIn">, "kind" | "version">;

/** The form's `further`: each kind that a standard could also be, and whether it is. */
export type Further = Record<string, Figures & { measured: boolean }>;

const stored = (kind: StandardKind, standard?: Standard) =>
  standard?.quantities.find((quantity) => quantity.kind === kind);

export function furtherValues(standard?: Standard): Further {
  const figures = (kind: StandardKind) => ({
    ...valuesOf<Figures>(
      ["resolution", "drift", "range_min", "range_max", "beyond_points"],
      stored(kind, standard),
    ),
    measured: !!stored(kind, standard),
  });
  return Object.fromEntries(COMBINABLE.map((kind) => [kind, figures(kind)]));
}

/** The kinds that could join this one in a standard. */
export const couldJoin = (kind: StandardKind | null): StandardKind[] =>
  kind && COMBINABLE.includes(kind) ? COMBINABLE.filter((other) => other !== kind) : [];

export const furtherKinds = (kind: StandardKind | null, further: Further): StandardKind[] =>
  couldJoin(kind).filter((other) => further[other]?.measured);

/** The request's `quantities`. Those that `standard` has already carry their version. */
export const furtherBody = (kind: StandardKind, further: Further, standard?: Standard) =>
  furtherKinds(kind, further).map((other): Schema<"QuantityIn"> => {
    const { measured: _, ...figures } = further[other]!;
    return { ...figures, kind: other, version: stored(other, standard)?.version };
  });

/** The form's path for an error in the request's `quantities`. */
export const furtherPath = (path: string, kind: StandardKind | null, further: Further): string =>
  path.replace(
    /^quantities\.(\d+)(?=\.(resolution|drift|range_|beyond_))/,
    (_, index) => `further.${furtherKinds(kind, further)[Number(index)]}`,
  );

interface FigureProps {
  kind: StandardKind;
  /** The path before each field's name. */
  within?: string;
  /** Without the range. */
  brief?: boolean;
}

/** An indicating instrument's own figures, to go inside `Fields`. */
export function IndicatorFigures({ kind, within = "", brief }: FigureProps) {
  const { unit } = traitsOf(kind);
  const field = (name: FieldName) => ({ name: within + name, label: label(name), unit });
  return (
    <>
      <DecimalField {...field("resolution")} required />
      <DecimalField {...field("drift")} {...(!brief && hint(t("driftHelp")))} />
      {!brief && (
        <>
          <DecimalField {...field("beyond_points")} {...hint(t("beyondHelp"))} placeholder="0" />
          <DecimalField {...field("range_min")} placeholder={t("fromCertificate")} />
          <DecimalField {...field("range_max")} placeholder={t("fromCertificate")} />
        </>
      )}
    </>
  );
}

const ALSO = { thermometer: "temperature", hygrometer: "humidity", barometer: "pressure" } as const;

export function AlsoMeasures({ kinds }: { kinds: StandardKind[] }): ReactNode {
  return (
    kinds.length > 0 && (
      <Group gap="md" role="group" aria-label={t("alsoMeasures")} style={{ rowGap: 4 }}>
        <Input.Label component="span">{t("alsoMeasures")}</Input.Label>
        {kinds.map((kind) => (
          <CheckboxField
            key={kind}
            name={`further.${kind}.measured`}
            label={t(ALSO[kind as keyof typeof ALSO])}
          />
        ))}
      </Group>
    )
  );
}

/** A box of figures for each quantity of a standard that has several. `kinds[0]` is its own. */
export function EachQuantity({ kinds, brief }: { kinds: StandardKind[]; brief?: boolean }) {
  return (
    <Fields columns={brief ? 3 : 1}>
      {kinds.map((kind, index) => (
        <Fieldset key={kind} legend={standardKindName(kind)} p="sm" pt={4} miw={0}>
          <Fields columns={brief ? 2 : 3}>
            <IndicatorFigures kind={kind} within={index ? `further.${kind}.` : ""} brief={brief} />
          </Fields>
        </Fieldset>
      ))}
    </Fields>
  );
}
