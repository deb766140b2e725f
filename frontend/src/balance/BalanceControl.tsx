import { ActionIcon, Button, Group, Kbd, Text, Tooltip } from "@mantine/core";
import { Cable, Settings2, Unplug } from "lucide-react";
import { useEffect, useEffectEvent, type MouseEvent } from "react";
import { figure } from "@/i18n";
import { openDialog } from "@/kit";
import { BalanceSettings } from "./BalanceSettings";
import type { BalanceState } from "./connection";
import { t } from "./messages";
import { savedSettings, saveSettings, type Settings } from "./settings";
import { balance, connectWith, useBalance } from "./shared";
import { describe } from "./text";

const KEY = "F2";

function editSettings(connecting: boolean): void {
  const submit = (settings: Settings) => {
    saveSettings(settings);
    if (balance.port || connecting) void connectWith(settings);
  };
  openDialog(
    t("settings"),
    (close) => (
      <BalanceSettings
        connecting={connecting}
        onCancel={close}
        onSubmit={(settings) => {
          close();
          submit(settings);
        }}
      />
    ),
    "lg",
  );
}

function connect(): void {
  if (!("serial" in navigator)) {
    const needs = t(window.isSecureContext ? "needsBrowser" : "needsHttps");
    return openDialog(t("connect"), () => <Text size="sm">{needs}</Text>, "md");
  }
  const settings = savedSettings();
  if (settings) void connectWith(settings);
  else editSettings(true);
}

function status({ trouble, waiting, streaming, watched, last }: BalanceState): [string, string] {
  if (trouble) return [t(trouble), "red"];
  const kind = last?.line.kind;
  if (last && kind !== "stable" && kind !== "unstable") return [describe(last.line), "red"];
  if (waiting) {
    const silent = !balance.askable && !streaming;
    return [t(silent ? "pressPrint" : "waiting"), "dimmed"];
  }
  if (watched) return ["", "dimmed"];
  if (streaming) return [t("streaming", { key: KEY }), "dimmed"];
  return last ? [describe(last.line), kind === "stable" ? "green" : "red"] : [t("ready"), "dimmed"];
}

/** The cursor stays in the grid, in the cell that the value will fill. */
const keepFocus = (event: MouseEvent) => event.preventDefault();

/** F2, the Read button and the balance's print key each give `onReading` a stable mass in g. */
export function BalanceControl({ onReading }: { onReading: (grams: string) => void }) {
  const state = useBalance();
  const take = useEffectEvent(onReading);
  useEffect(() => {
    const onKey = (event: KeyboardEvent) => {
      if (event.key === "Escape" && balance.state.waiting) balance.stopWaiting();
      if (event.key !== KEY || event.repeat || balance.state.status !== "open") return;
      event.preventDefault();
      balance.ask();
    };
    const release = balance.deliverTo((grams) => take(grams));
    window.addEventListener("keydown", onKey);
    return () => {
      release();
      window.removeEventListener("keydown", onKey);
    };
  }, []);

  const open = state.status === "open";
  const [message, color] = status(state);
  const grams = state.last && "grams" in state.last.line ? state.last.line.grams : undefined;
  const icon = (label: string, Icon: typeof Unplug, onClick: () => void) => (
    <Tooltip label={label}>
      <ActionIcon variant="subtle" color="gray" aria-label={label} onClick={onClick}>
        <Icon size={16} />
      </ActionIcon>
    </Tooltip>
  );
  return (
    <Group gap="xs" component="section" aria-label={t("balance")}>
      {open ? (
        <Button
          variant="light"
          rightSection={<Kbd size="xs">{state.waiting ? "Esc" : KEY}</Kbd>}
          onMouseDown={keepFocus}
          onClick={() => (state.waiting ? balance.stopWaiting() : balance.ask())}
        >
          {t(state.waiting ? "stop" : "read")}
        </Button>
      ) : (
        <Button
          variant="default"
          leftSection={<Cable size={16} />}
          loading={state.status === "opening"}
          onClick={connect}
        >
          {t("connect")}
        </Button>
      )}
      {"serial" in navigator && icon(t("settings"), Settings2, () => editSettings(false))}
      {open && icon(t("disconnect"), Unplug, () => void balance.disconnect())}
      {grams && (
        <Text
          className="figure"
          fw={600}
          c={state.last?.line.kind === "stable" ? undefined : "dimmed"}
        >
          {figure(grams)} g
        </Text>
      )}
      <Text component="output" size="xs" c={color}>
        {(open || state.trouble) && message}
      </Text>
    </Group>
  );
}
