import {
  Button,
  Checkbox,
  Code,
  Group,
  NativeSelect,
  SimpleGrid,
  Stack,
  Text,
} from "@mantine/core";
import { useState } from "react";
import { common } from "@/i18n";
import { MAKERS, PROFILES, type Maker, type SerialSettings } from "./makers";
import { t } from "./messages";
import { defaultsFor, savedSettings, type Settings } from "./settings";

const OPTIONS: { [Name in keyof SerialSettings]: SerialSettings[Name][] } = {
  baudRate: [300, 600, 1200, 2400, 4800, 9600, 19200, 38400, 57600, 115200],
  dataBits: [7, 8],
  parity: ["none", "even", "odd"],
  stopBits: [1, 2],
  flowControl: ["none", "hardware"],
};

interface Props {
  submitLabel: string;
  lastLine?: string;
  onSubmit: (settings: Settings) => void;
  onCancel: () => void;
}

export function BalanceSettings({ submitLabel, lastLine, onSubmit, onCancel }: Props) {
  const [settings, setSettings] = useState(() => savedSettings() ?? defaultsFor("mettler"));
  const select = (name: keyof SerialSettings) => (
    <NativeSelect
      key={name}
      label={t(name)}
      value={String(settings[name])}
      data={OPTIONS[name].map((value) => ({
        value: String(value),
        label: typeof value === "string" ? t(value) : String(value),
      }))}
      onChange={(event) =>
        setSettings({ ...settings, [name]: OPTIONS[name][event.currentTarget.selectedIndex] })
      }
    />
  );
  return (
    <Stack>
      <NativeSelect
        data-autofocus
        label={t("maker")}
        value={settings.maker}
        data={MAKERS.map((maker) => ({ value: maker, label: PROFILES[maker].name }))}
        onChange={(event) => setSettings(defaultsFor(event.currentTarget.value as Maker))}
      />
      <SimpleGrid cols={3}>
        {(Object.keys(OPTIONS) as (keyof SerialSettings)[]).map(select)}
      </SimpleGrid>
      <Text size="xs" c="dimmed">
        {t("sameAsBalance")}
      </Text>
      <Checkbox
        label={t("takePrinted")}
        checked={settings.takePrinted}
        onChange={(event) => setSettings({ ...settings, takePrinted: event.currentTarget.checked })}
      />
      {lastLine && (
        <Text size="sm">
          {t("lastLine")}: <Code>{lastLine.replaceAll(" ", "·").replace(/[^!-~·]/g, "�")}</Code>
        </Text>
      )}
      <Group justify="end">
        <Button variant="default" onClick={onCancel}>
          {common("cancel")}
        </Button>
        <Button onClick={() => onSubmit(settings)}>{submitLabel}</Button>
      </Group>
    </Stack>
  );
}
