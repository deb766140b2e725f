import { ActionIcon, Title, Tooltip } from "@mantine/core";
import { Minus, Plus } from "lucide-react";
import type { ReactNode } from "react";
import { AIR_CELLS } from "../draft/model";
import { Cell, Heading } from "./Cell";
import { useGrid } from "./context";
import { setField } from "./edits";
import classes from "./grid.module.css";
import { airFields, MOST_TYPED_AIR } from "./layout";
import { t } from "./messages";
import { AIR_UNITS, airName } from "./names";

/** Which of a sinker's two weighings, perhaps hours apart, an ambient reading belongs to. */
function During({ row }: { row: number }) {
  const { readings, editing } = useGrid();
  const medium = readings.air[row]?.medium ?? "both";
  if (!editing) return t(`during-${medium}`);
  const choose = (chosen: string) =>
    editing.edit((draft) =>
      setField(draft, `readings.air.${row}.medium`, chosen === "both" ? null : chosen),
    );
  return (
    <select
      className={classes.choice}
      aria-label={`${t("during")}: ${airName(readings, row)}`}
      value={medium}
      onChange={({ target }) => choose(target.value)}
    >
      {(["both", "air", "water"] as const).map((value) => (
        <option key={value} value={value}>
          {t(`during-${value}`)}
        </option>
      ))}
    </select>
  );
}

export function AmbientCard({ children }: { children?: ReactNode }) {
  const { session, readings, editing } = useGrid();
  const { media } = session.bench;
  const { air } = readings;
  if (!session.bench.air) return null;
  const spare = air.length > 2 && AIR_CELLS.every((cell) => !air.at(-1)?.[cell]);
  const [label, Icon, changed] = spare
    ? [t("removeAir"), Minus, air.slice(0, -1)]
    : [t("addAir"), Plus, [...air, {}]];
  return (
    <section className={classes.card}>
      <div className={classes.title}>
        <Title order={2} fz="md" flex={1}>
          {t("ambient")}
        </Title>
        {editing && (
          <Tooltip label={label}>
            <ActionIcon
              variant="subtle"
              color="gray"
              aria-label={label}
              onClick={() => editing.edit((draft) => setField(draft, "readings.air", changed))}
            >
              <Icon size={15} />
            </ActionIcon>
          </Tooltip>
        )}
      </div>
      <div {...(air.length > MOST_TYPED_AIR && { className: classes.long, tabIndex: 0 })}>
        <table className={classes.table} aria-label={t("ambient")}>
          <thead>
            <tr>
              {media ? <th scope="col">{t("during")}</th> : <td aria-hidden />}
              {AIR_CELLS.map((cell) => (
                <Heading key={cell} name={t(cell)} unit={AIR_UNITS[cell]} />
              ))}
            </tr>
          </thead>
          <tbody>
            {air.map((_, row) => (
              <tr key={row}>
                <th scope="row">{media ? <During row={row} /> : airName(readings, row)}</th>
                {airFields(row).map((field) => (
                  <Cell key={field} field={field} />
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {children}
    </section>
  );
}
