import { Badge } from "@mantine/core";
import type { Schema } from "@/api";
import { catalogue, figure } from "@/i18n";
import { Facts } from "@/kit";

const t = catalogue({
  difference: { en: "Difference", pt: "Diferença" },
  en: { en: "Normalised error Eₙ", pt: "Erro normalizado Eₙ" },
  compatible: { en: "Compatible", pt: "Compatível" },
  incompatible: { en: "Not compatible", pt: "Incompatível" },
});

type Comparison = Schema<"Comparison">;

export const CompatibleBadge = ({ comparison }: { comparison: Comparison }) => (
  <Badge color={comparison.compatible ? "green" : "red"}>
    {t(comparison.compatible ? "compatible" : "incompatible")}
  </Badge>
);

/** Two values, their difference and its normalised error. */
export function ComparisonFacts(props: {
  comparison: Comparison;
  names: [string, string];
  unit: string;
}) {
  const { comparison, names, unit } = props;
  const { first, first_U, second, second_U, difference, U, en } = comparison.reported;
  const within = (value: string, expanded: string) =>
    `(${figure(value)} ± ${figure(expanded)}) ${unit}`;
  return (
    <Facts
      columns={2}
      items={[
        [names[0], within(first, first_U)],
        [names[1], within(second, second_U)],
        [t("difference"), within(difference, U)],
        [
          t("en"),
          <>
            <b>{figure(en)}</b> <CompatibleBadge comparison={comparison} />
          </>,
        ],
      ]}
    />
  );
}
