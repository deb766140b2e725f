import {
  Button,
  Group,
  Menu,
  NativeSelect,
  NumberInput,
  Stack,
  Text,
  type ButtonProps,
} from "@mantine/core";
import { useLocalStorage } from "@mantine/hooks";
import { useMutation } from "@tanstack/react-query";
import { ChevronDown, Download, FileUp, Tags } from "lucide-react";
import { useState } from "react";
import { download, notifyError, type Query } from "@/api";
import { common } from "@/i18n";
import { ErrorAlert, openDialog } from "@/kit";
import { t } from "./messages";

export const ImportButton = (props: ButtonProps & { onClick: () => void }) => (
  <Button variant="default" leftSection={<FileUp size={15} />} {...props}>
    {props.children ?? t("import")}
  </Button>
);

/** A list under /exports with its filters, or one record's results (`/exports/certificates/ID`). */
export function ExportMenu({
  path,
  query,
  ...button
}: { path: string; query?: Query } & ButtonProps) {
  const saving = useMutation({
    mutationFn: ({ from, more }: { from: string; more: Query }) =>
      download(from, { query: { ...query, ...more } }),
    onError: notifyError,
  });
  const [, , list, id] = path.split("/");
  const item = (label: string, more: Query, from = path) => (
    <Menu.Item onClick={() => saving.mutate({ from, more })}>{label}</Menu.Item>
  );
  return (
    <Menu position="bottom-end">
      <Menu.Target>
        <Button
          variant="default"
          leftSection={<Download size={15} />}
          rightSection={<ChevronDown size={14} />}
          loading={saving.isPending}
          {...button}
        >
          {t("export")}
        </Button>
      </Menu.Target>
      <Menu.Dropdown>
        {item(t("xlsx"), { format: "xlsx" })}
        {item(t(id ? "resultsCsv" : "csv"), { format: "csv" })}
        {id && item(t("budgetCsv"), { format: "csv", table: "budget" })}
        {id &&
          list === "calibration-sessions" &&
          item(t("readingsCsv"), { format: "csv", table: "readings" })}
        {!id && list === "certificates" && (
          <>
            <Menu.Label>{t("eachPoint")}</Menu.Label>
            {item(t("resultsXlsx"), { format: "xlsx" }, "/exports/results")}
            {item(t("resultsCsv"), { format: "csv" }, "/exports/results")}
          </>
        )}
      </Menu.Dropdown>
    </Menu>
  );
}

const PAPERS = { a4: 21, letter: 30, roll: 1 };
type Paper = keyof typeof PAPERS;

interface LabelsProps {
  /** By default the labels of certificates, with `{certificate_id: [ids]}` or that list's filters. */
  path?: string;
  query?: Query;
  title?: string;
}

function Labels({ path = "/exports/labels", query, close }: LabelsProps & { close: () => void }) {
  const [paper, setPaper] = useLocalStorage<Paper>({ key: "menisco.labels", defaultValue: "a4" });
  const [start, setStart] = useState<number | string>(1);
  const saving = useMutation({
    mutationFn: () =>
      download(path, {
        query: { ...query, paper, start: paper === "roll" ? 1 : start },
      }),
    onSuccess: close,
  });
  return (
    <Stack>
      <NativeSelect
        label={t("paper")}
        data={(Object.keys(PAPERS) as Paper[]).map((value) => ({ value, label: t(value) }))}
        value={paper}
        onChange={({ target }) => setPaper(target.value as Paper)}
      />
      {paper !== "roll" && (
        <NumberInput
          label={t("start")}
          min={1}
          max={PAPERS[paper]}
          hideControls
          allowDecimal={false}
          value={start}
          onChange={setStart}
        />
      )}
      <Text size="xs" c="dimmed">
        {t("actualSize")}
      </Text>
      <ErrorAlert error={saving.error} />
      <Group justify="end">
        <Button variant="default" onClick={close}>
          {common("cancel")}
        </Button>
        <Button data-autofocus loading={saving.isPending} onClick={() => saving.mutate()}>
          {common("download")}
        </Button>
      </Group>
    </Stack>
  );
}

export const openLabels = (props: LabelsProps) =>
  openDialog(props.title ?? t("labels"), (close) => <Labels {...props} close={close} />, "md");

export const LabelsButton = ({ path, query, title, ...button }: LabelsProps & ButtonProps) => (
  <Button
    variant="default"
    leftSection={<Tags size={15} />}
    onClick={() => openLabels({ path, query, title })}
    {...button}
  >
    {title ?? t("labels")}
  </Button>
);
