import { Alert, Group, Stack, Text, TextInput } from "@mantine/core";
import { useState } from "react";
import type { Schema } from "@/api";
import { figure, formatDate, formatTime, parseDecimal } from "@/i18n";
import { DataTable, DecimalInput, Note, openDialog } from "@/kit";
import {
  completed,
  parseClock,
  QUANTITIES,
  type AirReading,
  type Quantity,
  type ReadApart,
} from "./air";
import { DIALOG_WIDTH, ImportDialog } from "./ImportDialog";
import { t } from "./messages";
import { Rows } from "./parts";

type Parsed = Schema<"ParsedAir">;

interface Options {
  /** The day of the calibration. */
  day: string;
  /** A time of day by the laboratory's clock, or an instant. */
  from?: string | null;
  to?: string | null;
  onDone: (air: AirReading[]) => void;
}

/** What a calibration can hold. */
const MOST = 100;
const UNITS = { temperature_c: "°C", pressure_hpa: "hPa", humidity_pct: "%" };

const moment = (local: string) => `${formatDate(local.slice(0, 10))} ${local.slice(11, 16)}`;
const lacking = ({ air }: Parsed) => QUANTITIES.filter((name) => air[0]?.[name] === null);

function Summary({ summary, in_span, air }: Parsed) {
  const column = (name: "low" | "mean" | "high" | "mean_kept") => ({
    header: t(name),
    cell: (row: Schema<"AirSummary">) => figure(row[name], row.unit),
    figure: true,
  });
  const thinned = in_span > air.length;
  return (
    <>
      <DataTable
        rows={summary}
        columns={[
          { header: t("inSpan", { count: in_span }), cell: (row) => t(row.quantity as Quantity) },
          column("low"),
          column("high"),
          column("mean"),
          thinned && column("mean_kept"),
        ]}
      />
      {thinned && <Note>{t("thinned", { count: air.length })}</Note>}
      <Rows<Schema<"LoggedAir">>
        rows={air}
        columns={[
          !!air[0]?.time && { header: t("time"), cell: ({ time }) => time?.slice(11, 19) },
          ...QUANTITIES.map((name) => ({
            header: `${t(name)} (${UNITS[name]})`,
            cell: (row: Schema<"LoggedAir">) => figure(row[name]),
            figure: true,
          })),
        ]}
      />
    </>
  );
}

function AirImport({ day, from, to, onDone, close }: Options & { close: () => void }) {
  const [span, setSpan] = useState(() =>
    [from, to].map((given) => (given?.includes("T") ? formatTime(given) : (given ?? ""))),
  );
  const [apart, setApart] = useState<ReadApart>({});
  const [start, end] = span.map(parseClock);
  const reversed = !!start && !!end && end < start;
  const spanned = !!start && !!end && !reversed;
  // Half of a pair, or a slip in it, would leave wrong rows on the bench.
  const halfRead = (name: Quantity) =>
    apart[name]?.some(Boolean) && !apart[name].every((one) => parseDecimal(one));

  const controls = (parsed?: Parsed) => (
    <>
      <Group gap="sm" align="start">
        {(["spanFrom", "spanTo"] as const).map((name, side) => (
          <TextInput
            key={name}
            label={t(name)}
            placeholder="hh:mm"
            w={170}
            required
            value={span[side]}
            error={
              ((span[side]?.length ?? 0) > 3 && !parseClock(span[side] ?? "") && t("notAClock")) ||
              (side === 1 && reversed && t("spanReversed"))
            }
            onChange={({ target }) => setSpan(span.with(side, target.value))}
          />
        ))}
        <Text size="sm" c="dimmed" flex={1} miw={220} pt={{ sm: 22 }}>
          {t("spanHelp", { day: formatDate(day) })}{" "}
          {parsed?.first &&
            parsed.last &&
            t("covers", { first: moment(parsed.first), last: moment(parsed.last) })}
        </Text>
      </Group>
      {parsed &&
        lacking(parsed).map((name) => (
          <Group key={name} gap="sm" align="start">
            {(["atStart", "atEnd"] as const).map((when, side) => (
              <DecimalInput
                key={when}
                label={t(when, { name: t(name) })}
                unit={UNITS[name]}
                w={170}
                value={apart[name]?.[side]}
                onChange={(value) =>
                  setApart({ ...apart, [name]: (apart[name] ?? ["", ""]).with(side, value) })
                }
              />
            ))}
            <Text size="sm" c="dimmed" flex={1} miw={220} pt={{ sm: 22 }}>
              {t("readApart")}
            </Text>
          </Group>
        ))}
    </>
  );
  // The logger may have been started late, or have stopped early.
  const short = ({ air }: Parsed) => {
    const times = [start, ...air.map(({ time }) => time?.slice(11, 16)), end];
    const minutes = times.map((one) => Number(one?.slice(0, 2)) * 60 + Number(one?.slice(3)));
    return Math.max(minutes[1]! - minutes[0]!, minutes.at(-1)! - minutes.at(-2)!) > 30;
  };
  return (
    <ImportDialog<Parsed>
      kind="air"
      previewPath="/readings/parse-air"
      query={{
        day,
        most: MOST,
        start: `${day}T${spanned ? start : "00:00"}:00`,
        end: `${day}T${spanned ? end : "23:59"}:59`,
      }}
      controls={controls}
      show={(parsed) => (
        <Stack gap="xs">
          {!parsed.air.length && <Alert color="yellow">{t("noneInSpan")}</Alert>}
          {spanned && parsed.air.length > 0 && short(parsed) && (
            <Alert color="yellow">{t("partOfSpan")}</Alert>
          )}
          {parsed.air.length > 0 && <Summary {...parsed} />}
        </Stack>
      )}
      idle={t("useAirIdle")}
      action={(parsed) =>
        spanned && parsed.air.length && !lacking(parsed).some(halfRead)
          ? t("useAir", { count: parsed.air.length })
          : null
      }
      accept={({ air }) => onDone(completed(air, apart))}
      close={close}
    />
  );
}

/** Reads a data logger's file, and gives the readings that stand for the calibration's span. */
export function openAirImport(options: Options): void {
  openDialog(t("air"), (close) => <AirImport {...options} close={close} />, DIALOG_WIDTH);
}
