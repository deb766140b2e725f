import { Alert, Button, Group, NativeSelect, Text } from "@mantine/core";
import type { Reading } from "../useReading";
import { t } from "./messages";
import type { Saved } from "./saving";

/** The layouts that fit the file, and the one in use. */
export function LayoutChoice({ reading }: { reading: Reading }) {
  const { offered, saved, drawn: changed, applyLayout: onUse } = reading;
  const all = saved ? [saved, ...offered.filter(({ id }) => id !== saved.id)] : offered;
  if (!all.length) return null;
  const label = (one: Saved) =>
    changed && one === saved ? t("changed", { name: one.name }) : one.name;
  return (
    <NativeSelect
      label={t("layout")}
      miw={200}
      value={saved?.id ?? ""}
      data={[
        { value: "", label: t("none") },
        ...all
          .toSorted((one, other) => one.name.localeCompare(other.name))
          .map((one) => ({ value: one.id, label: label(one) })),
      ]}
      onChange={({ target }) => onUse(all.find(({ id }) => id === target.value) ?? null)}
    />
  );
}

/** Layouts that fit, where none is sure enough to be used without asking. */
export function LayoutOffer({ reading }: { reading: Reading }) {
  const { offered, saved, untouched, applyLayout: onUse } = reading;
  if (saved || !untouched) return null;
  return offered.slice(0, 3).map((one) => (
    <Alert key={one.id} color="blue" py={6}>
      <Group justify="space-between" gap="xs">
        <Text size="sm">{t("offered", { name: one.name })}</Text>
        <Button variant="default" size="compact-sm" onClick={() => onUse(one)}>
          {t("use")}
        </Button>
      </Group>
    </Alert>
  ));
}
