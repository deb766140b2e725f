import { Alert, Button, Code, Group, NativeSelect, Stack, Text, TextInput } from "@mantine/core";
import { useEffect } from "react";
import { figure } from "@/i18n";
import { MASS_UNITS, type MassUnit } from "./figures";
import { commandText } from "./makers";
import { t } from "./messages";
import { requestOf, type Settings } from "./settings";
import { balance, useBalance } from "./shared";
import { learn, STABILITIES, type Learnt, type Taught } from "./taught";
import { describe, visible } from "./text";

interface Props {
  settings: Settings;
  taught: Taught;
  /** Saving was tried, so what is missing is marked. */
  tried: boolean;
  nameFault: string | undefined;
  onChange: (settings: Settings) => void;
  onListen: () => void;
}

/** The last line received, and what the format makes of it. */
function Heard({ text, read }: { text: string; read: Learnt["read"] }) {
  const line = read?.(text);
  return (
    <Text size="sm" component="output">
      {t("lastLine")}: <Code>{visible(text)}</Code>
      {line && <b> → {line.kind === "stable" ? figure(line.grams, "g") : describe(line)}</b>}
    </Text>
  );
}

export function Teaching({ settings, taught, tried, nameFault, onChange, onListen }: Props) {
  const { last, status, trouble } = useBalance();
  // A sample must not fill a cell of the bench behind this dialog.
  useEffect(() => balance.deliverTo(() => {}), []);
  const { faults, read, unitless } = learn(taught);
  const set = (change: Partial<Taught>) =>
    onChange({ ...settings, taught: { ...taught, ...change } });
  const error = (place: keyof Learnt["faults"], filled: unknown) =>
    faults[place] && (tried || filled) ? t(faults[place]) : undefined;

  const lineInput = (
    place: "positive.line" | "negative.line" | "unstableLine",
    line: string,
    enter: (line: string) => void,
  ) => (
    <Group gap="xs" align="start" flex="3 1 280px" wrap="nowrap">
      <TextInput
        flex={1}
        label={t(place)}
        styles={{ input: { fontFamily: "var(--mantine-font-family-monospace)" } }}
        value={line.replaceAll(" ", "·")}
        error={error(place, line)}
        onChange={(event) => enter(event.currentTarget.value.replaceAll("·", " "))}
      />
      <Button
        variant="default"
        mt={22}
        disabled={!last}
        aria-label={`${t("useLast")}: ${t(place)}`}
        onClick={() => enter(last?.text ?? "")}
      >
        {t("useLast")}
      </Button>
    </Group>
  );
  const sample = (which: "positive" | "negative") => (
    <Group gap="xs" align="start">
      {lineInput(`${which}.line`, taught[which].line, (line) =>
        set({ [which]: { ...taught[which], line } }),
      )}
      <TextInput
        flex="1 1 150px"
        inputMode="decimal"
        label={t(`${which}.shown`)}
        value={taught[which].shown}
        error={error(`${which}.shown`, taught[which].shown)}
        onChange={(event) =>
          set({ [which]: { ...taught[which], shown: event.currentTarget.value } })
        }
      />
    </Group>
  );
  return (
    <Stack gap="sm">
      <Group grow align="start">
        <TextInput
          label={t("taughtName")}
          maxLength={60}
          value={taught.name}
          error={tried && nameFault}
          onChange={(event) => set({ name: event.currentTarget.value })}
        />
        <TextInput
          label={t("command")}
          description={t("commandHelp")}
          inputWrapperOrder={["label", "input", "description", "error"]}
          maxLength={40}
          value={settings.command}
          error={commandText(settings.command) === null && t("commandInvalid")}
          onChange={(event) => onChange({ ...settings, command: event.currentTarget.value })}
        />
      </Group>
      <Text size="sm">{t("teachHelp")}</Text>
      <Group gap="xs">
        <Button variant="light" loading={status === "opening"} onClick={onListen}>
          {t(status === "open" ? "listenAgain" : "listen")}
        </Button>
        <Button
          variant="default"
          disabled={status !== "open" || !requestOf(settings)}
          onClick={() => balance.send(requestOf(settings))}
        >
          {t("sendCommand")}
        </Button>
      </Group>
      {last && <Heard text={last.text} read={read} />}
      {trouble && trouble !== "repeated" && <Alert color="red">{t(trouble)}</Alert>}
      {sample("positive")}
      <Group align="start" gap="xs">
        <NativeSelect
          flex="1 1 120px"
          label={t("unit")}
          value={taught.unit ?? ""}
          data={["", ...MASS_UNITS]}
          error={error("unit", taught.unit)}
          onChange={(event) => set({ unit: (event.currentTarget.value as MassUnit) || null })}
        />
        <NativeSelect
          flex="3 1 280px"
          label={t("stability")}
          value={taught.stability ?? ""}
          data={["", ...STABILITIES.map((value) => ({ value, label: t(value) }))]}
          error={error("stability", false)}
          onChange={(event) =>
            set({ stability: STABILITIES[event.currentTarget.selectedIndex - 1] ?? null })
          }
        />
      </Group>
      {taught.stability === "marked" && (
        <Group>{lineInput("unstableLine", taught.unstable, (unstable) => set({ unstable }))}</Group>
      )}
      {sample("negative")}
      <Text size="xs" c="dimmed">
        {t("negativeHelp")}
      </Text>
      {unitless && <Alert color="yellow">{t("unitless", { unit: taught.unit ?? "" })}</Alert>}
    </Stack>
  );
}
