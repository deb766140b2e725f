import { Button, CloseButton, Fieldset, Group, Stack, Text } from "@mantine/core";
import type { Schema } from "@/api";
import { common, figure, limitText } from "@/i18n";
import { choices, DecimalField, SelectField, TextField, useField } from "@/kit";
import { sideName, label } from "@/vocabulary";
import { t } from "./messages";

type Row = Schema<"FurtherLimit-Output">;

export const SIDES = ["both", "upper", "lower"] as const;

export const furtherText = (row: Row, unit: string | null): string =>
  [row.source, row.setting && figure(row.setting, unit)].filter(Boolean).join(", ") +
  `: ${limitText(row.limit, row.side, unit)}` +
  (row.random_limit ? `; s ≤ ${figure(row.random_limit, unit)}` : "");

/** Limits that are judged beside the others: for one setting or all, on one side or both. */
export function FurtherLimits({ unit, volume = true }: { unit?: string; volume?: boolean }) {
  const { value, onChange } = useField("further_limits");
  const rows: Partial<Row>[] = value ?? [];
  const cell = (at: number, name: keyof Row, text: string) => ({
    name: `further_limits.${at}.${name}`,
    label: at ? undefined : text,
    "aria-label": t("limitCell", { column: text, row: at + 1 }),
    size: "xs",
    withAsterisk: false,
  });
  const blank = { source: rows.at(-1)?.source ?? "", side: "both", limit: "" };
  return (
    <Fieldset legend={label("further_limits")} p="sm" pt={4}>
      <Stack gap={4}>
        {rows.map((_, at) => (
          <Group key={at} gap={6} align="flex-start">
            <TextField {...cell(at, "source", t("limitSource"))} required flex="2 1 130px" />
            <DecimalField
              {...cell(at, "setting", label(volume ? "setting" : "at_point"))}
              unit={unit}
              placeholder={t("everyVolume")}
              flex="1 1 90px"
            />
            <DecimalField
              {...cell(at, "limit", t("limitShort"))}
              unit={unit}
              required
              flex="1 1 80px"
            />
            <SelectField
              {...cell(at, "side", label("side"))}
              data={choices(SIDES, sideName)}
              required
              flex="1 1 110px"
            />
            <DecimalField
              {...cell(at, "random_limit", t("limitOfS"))}
              unit={unit}
              flex="1 1 80px"
            />
            <CloseButton
              mt={at ? 0 : 25}
              aria-label={t("limitCell", { column: common("remove"), row: at + 1 })}
              onClick={() => onChange(rows.length > 1 ? rows.toSpliced(at, 1) : null)}
            />
          </Group>
        ))}
        <Group gap="xs" wrap="nowrap">
          <Button
            variant="subtle"
            size="compact-xs"
            flex="none"
            onClick={() => onChange([...rows, blank])}
          >
            {t("addLimit")}
          </Button>
          <Text size="xs" c="dimmed">
            {t("furtherHelp")}
          </Text>
        </Group>
      </Stack>
    </Fieldset>
  );
}
