import { ActionIcon, Anchor, Button, Group, Menu, NativeSelect, Table, Text } from "@mantine/core";
import { Ellipsis, Plus } from "lucide-react";
import type { KeyboardEvent } from "react";
import type { Schema } from "@/api";
import { common, figure } from "@/i18n";
import { parseSeries } from "@/i18n/series";
import {
  choices,
  DecimalField,
  openDialog,
  Scrolling,
  Section,
  TextareaField,
  TextField,
  type ApiForm,
  Detail,
} from "@/kit";
import { label } from "@/vocabulary";
import {
  hasSpread,
  isSeries,
  KINDS,
  newTerm,
  without,
  type Draft,
  type Link,
  type Term,
} from "./draft";
import classes from "./editor.module.css";
import { LinkForm, useStandard } from "./LinkForm";
import { evaluationName, t, termName } from "./messages";

export type Values = Draft & { name: string; description: string; reason: string };
type Filled = Schema<"BudgetInput">;

const MOST_TERMS = 100;

const select = (form: ApiForm<Values>, path: string) =>
  (form.getInputNode(path) as HTMLInputElement | null)?.select();

/** The columns in use, each with its header and a width that hides no digit. */
function columnsOf({ mode, swept, sweep, inputs }: Draft) {
  const factored = inputs.some(
    ({ kind, link }) => !link && (kind === "U" || kind === "trapezoidal"),
  );
  const fit = (
    least: number,
    ...names: (
      "name" | "unit" | "value" | "spread" | "k" | "beta" | "slope" | "sensitivity" | "dof"
    )[]
  ) =>
    Math.max(
      least,
      ...inputs.flatMap((term) => names.map((name) => 20 + 8.8 * Math.min(term[name].length, 22))),
    );
  return {
    name: mode === "model" && [t("symbol"), fit(70, "name")],
    label: [t("source"), undefined],
    unit: [common("unit"), fit(62, "unit")],
    kind: [t("kind"), 128],
    value: [label("value"), fit(inputs.some(isSeries) ? 140 : 72, "value")],
    spread: [t("spread"), fit(84, "spread")],
    factor: factored && [t("factor"), fit(54, "k", "beta")],
    slope: swept && [t("slope", { name: sweep.name }), fit(72, "slope")],
    sensitivity: mode === "table" && [t("sensitivity"), fit(60, "sensitivity")],
    dof: ["ν", fit(44, "dof")],
  } satisfies Record<string, false | [string, number | undefined]>;
}

function Linked({ link, filled, edit }: { link: Link; filled?: Filled; edit: () => void }) {
  const standard = useStandard(link.standard_id);
  const figures = filled?.U
    ? `U = ${figure(filled.U)}; k = ${figure(filled.k)}`
    : filled?.half_width && `±${figure(filled.half_width)}`;
  return (
    <Text size="xs" pt={6}>
      <Anchor component="button" type="button" onClick={edit}>
        {standard?.identification ?? "…"}
      </Anchor>{" "}
      {figures}
    </Text>
  );
}

function Row({
  form,
  term,
  at,
  filled,
}: {
  form: ApiForm<Values>;
  term: Term;
  at: number;
  filled?: Filled;
}) {
  const { inputs, unit } = form.values;
  const columns = columnsOf(form.values);
  const path = `inputs.${at}`;
  const setLink = (link: Link | null) => form.setFieldValue(`${path}.link`, link);
  const link = () =>
    openDialog(t("link"), (close) => <LinkForm link={term.link} onDone={setLink} close={close} />);
  const move = (to: number) => form.reorderListItem("inputs", { from: at, to });
  const nameFor = (column: keyof typeof columns) =>
    t("cell", { column: (columns[column] || [""])[0], row: at + 1 });
  const cell = (name: keyof Term, column = name as keyof typeof columns) => ({
    name: `${path}.${name}`,
    "aria-label": nameFor(column),
    size: "xs",
    onKeyDown: (event: KeyboardEvent) => {
      if (event.key !== "Enter" || name === "series") return;
      event.preventDefault();
      select(form, `inputs.${at + 1}.${name}`);
    },
  });
  const errors = Object.entries(form.errors).filter(([name]) => name.startsWith(`${path}.`));
  const series = isSeries(term) && parseSeries(term.series)?.flat();
  const spreadSpan = 1 + Number(!!columns.factor) + Number(!!columns.slope);
  const spread = hasSpread(term);
  const added = !!columns.sensitivity && /^(-?1)?$/.test(term.sensitivity);
  return (
    <>
      <Table.Tr>
        {columns.name && (
          <Table.Td>
            <TextField {...cell("name")} maxLength={60} />
          </Table.Td>
        )}
        <Table.Td>
          <TextareaField {...cell("label")} minRows={1} placeholder={term.name} maxLength={200} />
        </Table.Td>
        <Table.Td>
          <TextField {...cell("unit")} placeholder={added ? unit : ""} maxLength={30} />
        </Table.Td>
        <Table.Td>
          {term.link ? (
            <Text size="sm" pt={5} pl={7}>
              {termName(term.link.term)}
            </Text>
          ) : (
            <NativeSelect
              size="xs"
              aria-label={nameFor("kind")}
              data={choices(KINDS, evaluationName)}
              {...form.getInputProps(`${path}.kind`)}
            />
          )}
        </Table.Td>
        {isSeries(term) ? (
          <Table.Td colSpan={1 + spreadSpan}>
            <TextareaField
              {...cell("series", "value")}
              minRows={1}
              maxRows={8}
              placeholder={t(term.kind === "groups" ? "groupsHint" : "observationsHint")}
            />
            <Detail>{series && series.length > 0 && `n = ${series.length}`}</Detail>
          </Table.Td>
        ) : (
          <Table.Td>
            <DecimalField {...cell("value")} placeholder="0" />
          </Table.Td>
        )}
        {!spread && !isSeries(term) && (
          <Table.Td colSpan={spreadSpan}>
            {term.link && <Linked link={term.link} filled={filled} edit={link} />}
          </Table.Td>
        )}
        {spread && (
          <Table.Td>
            <DecimalField {...cell("spread")} />
          </Table.Td>
        )}
        {spread && columns.factor && (
          <Table.Td>
            {term.kind === "U" && <DecimalField {...cell("k", "factor")} />}
            {term.kind === "trapezoidal" && (
              <DecimalField {...cell("beta", "factor")} placeholder="β" />
            )}
          </Table.Td>
        )}
        {spread && columns.slope && (
          <Table.Td>
            <DecimalField {...cell("slope")} />
          </Table.Td>
        )}
        {columns.sensitivity && (
          <Table.Td>
            <DecimalField {...cell("sensitivity")} placeholder="1" />
          </Table.Td>
        )}
        <Table.Td>
          {(term.link ? term.link.term !== "calibration" : term.kind !== "exact") && (
            <TextField
              {...cell("dof")}
              placeholder={isSeries(term) || term.kind === "U" ? "" : "∞"}
            />
          )}
        </Table.Td>
        <Table.Td>
          <Menu position="bottom-end">
            <Menu.Target>
              <ActionIcon variant="subtle" color="gray" aria-label={t("rowMenu", { row: at + 1 })}>
                <Ellipsis size={16} />
              </ActionIcon>
            </Menu.Target>
            <Menu.Dropdown>
              {term.link ? (
                <Menu.Item onClick={() => setLink(null)}>{t("unlink")}</Menu.Item>
              ) : (
                !isSeries(term) && <Menu.Item onClick={link}>{t("link")}</Menu.Item>
              )}
              {at > 0 && <Menu.Item onClick={() => move(at - 1)}>{t("raise")}</Menu.Item>}
              {at < inputs.length - 1 && (
                <Menu.Item onClick={() => move(at + 1)}>{t("lower")}</Menu.Item>
              )}
              {inputs.length > 1 && (
                <Menu.Item
                  color="red"
                  onClick={() => form.setValues(without(form.values, term.key))}
                >
                  {common("remove")}
                </Menu.Item>
              )}
            </Menu.Dropdown>
          </Menu>
        </Table.Td>
      </Table.Tr>
      {errors.length > 0 && (
        <Table.Tr>
          <Table.Td colSpan={Object.values(columns).filter(Boolean).length} c="red" fz="xs" pb={6}>
            {[...new Set(errors.map(([, message]) => message))].join(" ")}
          </Table.Td>
        </Table.Tr>
      )}
    </>
  );
}

/** The input quantities. `filled` are the same with their standards' figures, from the server. */
export function Terms({ form, filled }: { form: ApiForm<Values>; filled?: Filled[] }) {
  const { inputs, mode } = form.values;
  const columns = Object.values(columnsOf(form.values)).filter((column) => column !== false);
  const least = columns.reduce((sum, [, width = 130]) => sum + width, 32);
  const add = () => {
    form.insertListItem("inputs", newTerm(inputs));
    const first = `inputs.${inputs.length}.${mode === "model" ? "name" : "label"}`;
    requestAnimationFrame(() => select(form, first));
  };
  return (
    <Section title={t("inputs")}>
      <Scrolling>
        <Table
          className={classes.terms}
          withRowBorders={false}
          horizontalSpacing={2}
          verticalSpacing={2}
          miw={least}
        >
          <Table.Thead>
            <Table.Tr>
              {columns.map(([header, width]) => (
                <Table.Th key={header} w={{ base: width, lg: width && width + 16 }} pl={8}>
                  {header}
                </Table.Th>
              ))}
              <Table.Td w={32} />
            </Table.Tr>
          </Table.Thead>
          <Table.Tbody>
            {inputs.map((term, at) => (
              <Row
                key={term.key}
                form={form}
                term={term}
                at={at}
                filled={filled?.find(({ name }) => name === term.name.trim())}
              />
            ))}
          </Table.Tbody>
        </Table>
      </Scrolling>
      <Group gap="xs">
        <Button
          variant="light"
          size="compact-sm"
          leftSection={<Plus size={14} />}
          disabled={inputs.length >= MOST_TERMS}
          onClick={add}
        >
          {t("addInput")}
        </Button>
        <Detail>{t("inputsHelp")}</Detail>
      </Group>
    </Section>
  );
}
