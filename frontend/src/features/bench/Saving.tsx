import { Alert, Badge, Button, Group, List, Radio, Stack, Text } from "@mantine/core";
import { Check, CloudOff, TriangleAlert } from "lucide-react";
import { useState } from "react";
import { useGet } from "@/api";
import { confirmAction, Dialog } from "@/kit";
import { describeField, describeValue } from "../readings/describe";
import { valueAt } from "../readings/draft/merge";
import type { Session } from "../readings/draft/model";
import type { DraftState, DraftStore } from "../readings/draft/store";
import { t } from "./messages";

interface Props {
  store: DraftStore;
  state: DraftState;
}

const LOOKS = {
  saved: ["green", Check],
  saving: ["gray", null],
  offline: ["yellow", CloudOff],
  refused: ["red", TriangleAlert],
  conflict: ["red", TriangleAlert],
  closed: ["gray", null],
} as const;

export function SaveStatus({ status }: { status: DraftState["status"] }) {
  const [color, Icon] = LOOKS[status];
  return (
    <Badge
      role="status"
      color={color}
      leftSection={Icon && <Icon size={13} />}
      data-status={status}
    >
      {t(status)}
    </Badge>
  );
}

/** A value in words, with a record called by its name. */
function useValueText(session: Session, field: string, value: unknown): string {
  const params = { path: { id: `${value}` } };
  const [isStandard, isBatch] = [field.startsWith("standards."), field === "water_batch_id"];
  const standard = useGet("/standards/{id}", params, { enabled: isStandard && !!value });
  const batch = useGet("/water-batches/{id}", params, { enabled: isBatch && !!value });
  if (value && (isStandard || isBatch))
    return standard.data?.identification ?? batch.data?.code ?? "…";
  return describeValue(session, field, value);
}

interface ValueProps {
  session: Session;
  field: string;
  value: unknown;
}

function Side({ side, session, field, value }: ValueProps & { side: "mine" | "theirs" }) {
  return <Radio value={side} label={t(side, { value: useValueText(session, field, value) })} />;
}

/** Nothing is chosen beforehand: an Enter meant for the grid must not settle it. */
export function ConflictDialog({ store, state }: Props) {
  const [chosen, choose] = useState<Record<string, string>>({});
  const sheet = { session: state.session, readings: state.draft.readings };
  const clashes = state.conflicts.map((clash) => ({ ...clash, field: clash.path.join(".") }));
  const all = (side: string) =>
    choose(Object.fromEntries(clashes.map(({ field }) => [field, side])));
  const theirs = Object.keys(chosen).filter((field) => chosen[field] === "theirs");
  return (
    <Dialog title={t("conflictTitle")} size="lg">
      <Stack gap="sm">
        <Text size="sm" tabIndex={-1} data-autofocus style={{ outline: 0 }}>
          {t("conflictHelp")}
        </Text>
        {clashes.map(({ field, ...values }) => (
          <Radio.Group
            key={field}
            label={describeField(sheet, field)}
            value={chosen[field] ?? null}
            onChange={(side) => choose({ ...chosen, [field]: side })}
          >
            <Group mt={4} grow align="flex-start">
              <Side side="mine" session={state.session} field={field} value={values.mine} />
              <Side side="theirs" session={state.session} field={field} value={values.theirs} />
            </Group>
          </Radio.Group>
        ))}
        <Group justify="flex-end" gap="xs">
          {clashes.length > 1 &&
            (["mine", "theirs"] as const).map((side) => (
              <Button key={side} variant="default" onClick={() => all(side)}>
                {t(side === "mine" ? "allMine" : "allTheirs")}
              </Button>
            ))}
          <Button
            disabled={clashes.some(({ field }) => !chosen[field])}
            onClick={() => store.resolve(new Set(theirs))}
          >
            {t("keep")}
          </Button>
        </Group>
      </Stack>
    </Dialog>
  );
}

const ValueText = ({ session, field, value }: ValueProps) => useValueText(session, field, value);

/** Readings that were typed here while someone else submitted or cancelled the draft. */
export function Unsent({ store, state }: Props) {
  const paths = store.unsaved();
  if (!paths.length) return null;
  const sheet = { session: state.session, readings: state.draft.readings };
  const discard = () =>
    confirmAction({
      title: t("discard"),
      message: t("discardHelp"),
      confirm: t("discard"),
      danger: true,
      action: () => store.discard(),
    });
  return (
    <Alert color="red" title={t("unsentTitle")} icon={<TriangleAlert size={18} />}>
      {t("unsentHelp")}
      <List size="sm" my="xs">
        {paths.map((path) => (
          <List.Item key={path.join(".")}>
            {describeField(sheet, path.join("."))}:{" "}
            <ValueText
              session={state.session}
              field={path.join(".")}
              value={valueAt(state.draft, path)}
            />
          </List.Item>
        ))}
      </List>
      <Button variant="default" size="compact-sm" onClick={discard}>
        {t("discard")}
      </Button>
    </Alert>
  );
}
