import { Button, CloseButton, Group, Stack, Text } from "@mantine/core";
import type { Schema } from "@/api";
import { common, figure } from "@/i18n";
import { DecimalField, useField } from "@/kit";
import { label } from "@/vocabulary";
import { t } from "./messages";

type Row = Schema<"ScaleInterval-Output">;

const MOST = 4;

export const intervalsText = (rows: Row[], unit: string | null): string =>
  rows
    .map(({ above, division }) =>
      t("intervalAbove", { division: figure(division, unit), above: figure(above, unit) }),
    )
    .join("\n");

/** The loads above which a balance shows fewer digits. */
export function Intervals({ unit }: { unit?: string }) {
  const { value, onChange } = useField("intervals");
  const rows: Row[] = value ?? [];
  const cell = (at: number, name: keyof Row) => (
    <DecimalField
      name={`intervals.${at}.${name}`}
      label={`${label(name)} (${at + 2})`}
      unit={unit}
      required
      flex={1}
    />
  );
  return (
    <Stack gap={4}>
      {rows.map((_, at) => (
        <Group key={at} gap="xs" align="flex-start" wrap="nowrap">
          {cell(at, "above")}
          {cell(at, "division")}
          <CloseButton
            mt={28}
            aria-label={`${common("remove")}: ${label("division")} (${at + 2})`}
            onClick={() => onChange(rows.length > 1 ? rows.toSpliced(at, 1) : null)}
          />
        </Group>
      ))}
      {rows.length < MOST && (
        <Group gap="xs">
          <Button
            variant="subtle"
            size="compact-xs"
            onClick={() => onChange([...rows, { above: "", division: "" }])}
          >
            {t("addInterval")}
          </Button>
          <Text size="xs" c="dimmed">
            {t("intervalsHelp")}
          </Text>
        </Group>
      )}
    </Stack>
  );
}
