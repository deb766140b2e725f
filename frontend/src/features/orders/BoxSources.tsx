import { Alert, Button, CloseButton, Group, Stack, Textarea } from "@mantine/core";
import { ListChecks, Plus, ScanLine } from "lucide-react";
import type { ReactNode } from "react";
import { api, call, messageOf, notify } from "@/api";
import { ImportButton, openInstrumentsImport } from "@/imports";
import { hint } from "@/kit";
import { openInstrument } from "../instruments/InstrumentForm";
import type { Box, Missing } from "./box";
import { pickInstruments } from "./PickInstruments";
import { t } from "./receivingMessages";
import { splitLines, type Line } from "./typed";

interface Props {
  box: Box;
  customerId: string;
}

function lookUp({ box, customerId }: Props, lines: Line[]) {
  if (!lines.length) return;
  box.inTurn(async () => {
    try {
      const body = { customer_id: customerId, texts: lines.map(({ text }) => text) };
      const { items } = await call(api.POST("/work-orders/lookup", { body }));
      const found = items.map((match, index) => ({ ...match, ...lines[index]! }));
      box.add(
        found.flatMap(({ instrument, condition }) => (instrument ? { instrument, condition } : [])),
      );
      box.miss(
        found.flatMap(({ problem, text, condition }) =>
          problem ? { problem, text, condition } : [],
        ),
      );
    } catch (error) {
      box.miss(lines.map((line) => ({ ...line, problem: messageOf(error) })));
    }
  });
}

function register({ box, customerId }: Props, line?: Missing) {
  openInstrument({
    defaults: { customer_id: customerId, identification: line?.text },
    onDone: (instrument) => {
      if (instrument.customer_id !== customerId) return notify(t("ofOther"), "red");
      box.add([{ instrument, condition: line?.condition }]);
      box.set({ missing: box.missing.filter((one) => one !== line) });
    },
  });
}

function NotFound(props: Props) {
  const { missing, set } = props.box;
  if (!missing.length) return null;
  return (
    <Alert color="yellow" title={t("notFound", { count: missing.length })}>
      <Stack gap={4}>
        {missing.map((line, index) => (
          <Group key={index} gap="xs" wrap="nowrap">
            <span style={{ flex: 1, overflowWrap: "anywhere" }}>
              <b>{line.text}</b>: {line.problem}
            </span>
            <Button
              variant="default"
              size="compact-sm"
              flex="none"
              onClick={() => register(props, line)}
            >
              {t("register")}
            </Button>
            <CloseButton
              aria-label={t("dismiss", { name: line.text })}
              onClick={() => set({ missing: missing.filter((one) => one !== line) })}
            />
          </Group>
        ))}
        {missing.length > 1 && (
          <Button
            variant="default"
            size="compact-sm"
            w="fit-content"
            onClick={() => set({ missing: [] })}
          >
            {t("dismissAll")}
          </Button>
        )}
      </Stack>
    </Alert>
  );
}

/** The ways of adding many items at once. `children` are further buttons. */
export function BoxSources({ children, ...props }: Props & { children?: ReactNode }) {
  const { box, customerId } = props;
  const take = (text: string) => {
    box.set({ text: "" });
    lookUp(props, splitLines(text));
  };
  const pick = () =>
    pickInstruments({
      customerId,
      without: [...box.present, ...box.items.map(({ id }) => id)],
      onDone: box.addAll,
    });
  const read = () =>
    openInstrumentsImport({
      customerId,
      onDone: (names) =>
        lookUp(
          props,
          names.map((text) => ({ text, condition: "" })),
        ),
    });
  return (
    <>
      <Textarea
        label={t("scan")}
        {...hint(t("scanHelp"))}
        leftSection={<ScanLine size={15} />}
        autosize
        maxRows={6}
        data-scans
        data-autofocus
        value={box.text}
        onChange={({ target }) => box.set({ text: target.value })}
        onKeyDown={(event) => {
          if (event.key !== "Enter" || event.shiftKey) return;
          event.preventDefault();
          take(event.currentTarget.value);
        }}
        onBlur={({ target }) => take(target.value)}
      />
      <Group gap="xs">
        <Button variant="default" leftSection={<ListChecks size={15} />} onClick={pick}>
          {t("pick")}
        </Button>
        {children}
        <ImportButton onClick={read} />
        <Button variant="default" leftSection={<Plus size={15} />} onClick={() => register(props)}>
          {t("newInstrument")}
        </Button>
      </Group>
      <NotFound {...props} />
    </>
  );
}
