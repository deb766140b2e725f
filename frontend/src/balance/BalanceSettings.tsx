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
import { useEffect, useRef, useState } from "react";
import { common } from "@/i18n";
import { confirmAction, useUnsaved } from "@/kit";
import { commandText, MAKERS, PROFILES, type SerialSettings } from "./makers";
import { t } from "./messages";
import { defaultsFor, forget, savedSettings, taughtBalances, TO_TEACH } from "./settings";
import type { Settings } from "./settings";
import { balance, connectWith, useBalance } from "./shared";
import { learn } from "./taught";
import { Teaching } from "./Teaching";
import { visible } from "./text";

const OPTIONS: { [Name in keyof SerialSettings]: SerialSettings[Name][] } = {
  baudRate: [300, 600, 1200, 2400, 4800, 9600, 19200, 38400, 57600, 115200],
  dataBits: [7, 8],
  parity: ["none", "even", "odd"],
  stopBits: [1, 2],
  flowControl: ["none", "hardware"],
  ending: ["crlf", "cr", "lf", "none"],
};

const keyOf = ({ maker, taught }: Settings) => maker ?? `taught:${taught?.name}`;
const labelOf = ({ maker, taught }: Settings) =>
  maker ? PROFILES[maker].name : taught?.name || t("teach");
const choices = () => [...MAKERS.map(defaultsFor), ...taughtBalances(), TO_TEACH];

/** Opens the port to hear samples. If the dialog is then left, the saved settings come back. */
function useTrial() {
  const onTrial = useRef(false);
  useEffect(
    () => () => {
      if (!onTrial.current || !balance.port) return;
      const saved = savedSettings();
      void (saved ? connectWith(saved) : balance.disconnect());
    },
    [],
  );
  return {
    start(settings: Settings) {
      onTrial.current = true;
      void connectWith(settings);
    },
    keep: () => void (onTrial.current = false),
  };
}

interface Props {
  /** Saving goes on to open a port. */
  connecting: boolean;
  onSubmit: (settings: Settings) => void;
  onCancel: () => void;
}

export function BalanceSettings({ connecting, onSubmit, onCancel }: Props) {
  const [chosen, setChosen] = useState(() => savedSettings() ?? defaultsFor("mettler"));
  const [settings, setSettings] = useState(chosen);
  const [tried, setTried] = useState(false);
  const { last, status } = useBalance();
  const trial = useTrial();
  const { maker, taught } = settings;
  const saved = useRef(false);
  useUnsaved(() => !saved.current && taught !== chosen.taught);

  const choose = (next: Settings = defaultsFor("mettler")) => {
    setChosen(next);
    setSettings(next);
    setTried(false);
  };
  const [known, name] = [chosen.taught?.name, taught?.name.trim()];
  const taken = name !== known && taughtBalances().some((one) => one.taught?.name === name);
  const nameFault = !name ? t("needed") : taken ? t("nameTaken") : undefined;
  const submit = () => {
    const sound = taught && !nameFault && commandText(settings.command) !== null;
    if (taught && !(sound && learn(taught).read)) return setTried(true);
    if (known) forget(known);
    trial.keep();
    saved.current = true;
    onSubmit(taught && name ? { ...settings, taught: { ...taught, name } } : settings);
  };
  const askToForget = (old: string) =>
    confirmAction({
      title: t("forget"),
      message: t("forgetHelp", { name: old }),
      confirm: t("forget"),
      action() {
        forget(old);
        choose();
      },
    });

  const select = (field: keyof SerialSettings) => (
    <NativeSelect
      key={field}
      label={t(field)}
      value={String(settings[field])}
      data={OPTIONS[field].map((value) => ({
        value: String(value),
        label: typeof value === "string" ? t(value) : String(value),
      }))}
      onChange={(event) =>
        setSettings({ ...settings, [field]: OPTIONS[field][event.currentTarget.selectedIndex] })
      }
    />
  );
  const commands = maker ? PROFILES[maker].commands : [];
  return (
    <Stack>
      <Group grow>
        <NativeSelect
          data-autofocus
          label={t("maker")}
          value={keyOf(chosen)}
          data={choices().map((one) => ({ value: keyOf(one), label: labelOf(one) }))}
          onChange={(event) => choose(choices()[event.currentTarget.selectedIndex])}
        />
        {commands.length > 1 && (
          <NativeSelect
            label={t("command")}
            value={settings.command}
            data={commands.map((value) => ({ value, label: value || t("printOnly") }))}
            onChange={(event) => setSettings({ ...settings, command: event.currentTarget.value })}
          />
        )}
      </Group>
      <SimpleGrid cols={{ base: 2, xs: 3 }}>
        {(Object.keys(OPTIONS) as (keyof SerialSettings)[]).map(select)}
      </SimpleGrid>
      <Text size="xs" c="dimmed">
        {t("sameAsBalance")}
      </Text>
      {taught && (
        <Teaching
          {...{ settings, taught, tried, nameFault }}
          onChange={setSettings}
          onListen={() => trial.start(settings)}
        />
      )}
      <Checkbox
        label={t("takePrinted")}
        checked={settings.takePrinted}
        onChange={(event) => setSettings({ ...settings, takePrinted: event.currentTarget.checked })}
      />
      {last && !taught && (
        <Text size="sm">
          {t("lastLine")}: <Code>{visible(last.text)}</Code>
        </Text>
      )}
      <Group justify="end">
        {known && (
          <Button variant="subtle" color="red" mr="auto" onClick={() => askToForget(known)}>
            {t("forget")}
          </Button>
        )}
        <Button variant="default" onClick={onCancel}>
          {common("cancel")}
        </Button>
        <Button onClick={submit}>
          {connecting && status !== "open" ? t("choosePort") : common("save")}
        </Button>
      </Group>
    </Stack>
  );
}
