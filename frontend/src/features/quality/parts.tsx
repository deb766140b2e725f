import { Badge, Checkbox, Text, VisuallyHidden } from "@mantine/core";
import { useState, type ReactNode } from "react";
import type { Schema } from "@/api";
import { catalogue, figure } from "@/i18n";
import { Facts, RecordField, type Column } from "@/kit";
import { standardName, type Standard } from "../standards/kinds";

const t = catalogue({
  difference: { en: "Difference", pt: "Diferença" },
  en: { en: "Normalised error Eₙ", pt: "Erro normalizado Eₙ" },
  compatible: { en: "Compatible", pt: "Compatível" },
  incompatible: { en: "Not compatible", pt: "Incompatível" },
  choose: { en: "Choose", pt: "Selecionar" },
  chooseOne: { en: "Choose {name}", pt: "Selecionar {name}" },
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

/** Figures that may answer earlier values than those on screen. */
export const Fading = ({ stale, children }: { stale: boolean; children: ReactNode }) => (
  <div aria-busy={stale} style={{ display: "grid", gap: "inherit", opacity: stale ? 0.45 : 1 }}>
    {children}
  </div>
);

/** A second, quieter line in a cell. */
export const Detail = ({ children }: { children: ReactNode }) =>
  children ? (
    <Text size="xs" c="dimmed" style={{ overflowWrap: "anywhere" }}>
      {children}
    </Text>
  ) : null;

export function StandardField(props: {
  name: string;
  label: string;
  kind?: Standard["kind"];
  required?: boolean;
  onChange?: (id: string | null, standard?: Standard) => void;
}) {
  const { kind, ...rest } = props;
  return <RecordField {...rest} path="/standards" query={{ kind }} labelOf={standardName} />;
}

/** Rows ticked in a list. They stay ticked while the list is searched. */
export function useChosen<Row extends { id: string }>(
  nameOf: (row: Row) => string,
  may: (row: Row) => boolean = () => true,
) {
  const [rows, set] = useState<Row[]>([]);
  const column: Column<Row> = {
    header: <VisuallyHidden>{t("choose")}</VisuallyHidden>,
    width: 28,
    cell: (row) =>
      may(row) && (
        <Checkbox
          size="xs"
          aria-label={t("chooseOne", { name: nameOf(row) })}
          checked={rows.some(({ id }) => id === row.id)}
          onChange={({ target }) =>
            set(target.checked ? [...rows, row] : rows.filter(({ id }) => id !== row.id))
          }
        />
      ),
  };
  return { rows, set, column };
}
