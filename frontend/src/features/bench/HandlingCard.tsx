import { Box, Button, Group, Text, Title } from "@mantine/core";
import { common } from "@/i18n";
import {
  choices,
  Fields,
  Form,
  IntegerField,
  openDialog,
  SelectField,
  TextField,
  useApiForm,
  valuesOf,
} from "@/kit";
import { useGrid, type Grid } from "../readings/grid/context";
import { setField } from "../readings/grid/edits";
import classes from "../readings/grid/grid.module.css";
import {
  handlingName,
  handlingText,
  TIP_CHANGES,
  tipChangeName,
  type Handling,
} from "../readings/handling";
import { fieldName } from "../readings/messages";
import { t } from "./messages";
import { SetupDecimal } from "./setupInputs";

const FIELD = "readings.handling";
const TEXTS = ["tip_maker", "tip_type", "tip_lot"] as const;
const MOST_WETTINGS = 20;

const setTips = ({ editing }: Grid, tips: Handling) =>
  editing?.edit((draft) =>
    setField(draft, FIELD, { ...tips, delivery_time_s: draft.readings.handling?.delivery_time_s }),
  );

function TipsForm({ grid, close }: { grid: Grid; close: () => void }) {
  const form = useApiForm({
    initial: valuesOf<Handling>([...TEXTS, "tip_changes", "pre_wettings"], grid.readings.handling),
    validate: {
      pre_wettings: (count) =>
        Number(count) > MOST_WETTINGS ? t("wettingsTooMany", { most: MOST_WETTINGS }) : null,
    },
    submit: async (tips) => setTips(grid, tips),
    onDone: close,
  });
  return (
    <Form form={form} onCancel={close}>
      <Fields>
        {TEXTS.map((name, at) => (
          <TextField
            key={name}
            name={name}
            label={handlingName(name)}
            maxLength={300}
            data-autofocus={at === 0 || undefined}
          />
        ))}
        <SelectField
          name="tip_changes"
          label={handlingName("tip_changes")}
          data={choices(TIP_CHANGES, tipChangeName)}
          clearable
        />
      </Fields>
      <IntegerField
        name="pre_wettings"
        label={handlingName("pre_wettings")}
        description={t("wettingsHelp")}
      />
      <Text size="xs" c="dimmed">
        {t("blankNotPrinted")}
      </Text>
    </Form>
  );
}

/** Tips or delivery time. What was entered stays on screen, even if the item has no use for it. */
export function HandlingCard() {
  const grid = useGrid();
  const { bench } = grid.session;
  const { delivery_time_s: seconds, ...tips } = grid.readings.handling ?? {};
  const said = handlingText(tips);
  const title = fieldName(FIELD);
  const edit = () => openDialog(title, (close) => <TipsForm grid={grid} close={close} />, "md");
  const small = { variant: "default", size: "compact-xs" };
  return (
    <>
      {(bench.tips || said) && (
        <Box component="section" aria-label={title} className={classes.card} p="xs">
          <Group gap={6}>
            <Title order={2} fz="md" flex={1}>
              {title}
            </Title>
            {said && (
              <Button {...small} onClick={() => setTips(grid, {})}>
                {common("clear")}
              </Button>
            )}
            <Button {...small} data-field={FIELD} onClick={edit}>
              {said ? common("edit") : t("give")}
            </Button>
          </Group>
          {said && (
            <Text size="xs" mt={4} style={{ overflowWrap: "anywhere" }}>
              {said}
            </Text>
          )}
        </Box>
      )}
      {(bench.delivery_time || seconds) && (
        <Box component="section" className={classes.card} p="xs">
          <SetupDecimal
            field={`${FIELD}.delivery_time_s`}
            unit="s"
            description={t("deliveryHelp")}
          />
        </Box>
      )}
    </>
  );
}
