import { Group } from "@mantine/core";
import { useMemo } from "react";
import { lookOf, type Palette, type Look } from "./looks";
import { t } from "./messages";
import type { Grid } from "./selection";
import classes from "./sheet.module.css";

const ORDER = ["value", "figure", "unread", "header", "skipped", "ignored"];

/** Each look that the sheet has. */
export function Legend({ grid, palette, asked }: { grid: Grid; palette: Palette; asked: boolean }) {
  const looks = useMemo(() => {
    const found = new Map<string, Look>();
    for (const cell of grid.rows.flatMap(({ cells }) => cells)) {
      const look = cell && lookOf(cell, palette);
      if (look) found.set(look.key, look);
    }
    const rank = ({ marks }: Look) => ORDER.indexOf(marks["data-role"]);
    return [...found.values()].toSorted((one, other) => rank(one) - rank(other));
  }, [grid, palette]);
  return (
    <Group
      component="ul"
      gap={4}
      m={0}
      p={0}
      aria-label={t("legend")}
      style={{ listStyle: "none" }}
    >
      {looks.map(({ key, name, marks }) => (
        <li key={key} className={`${classes.key} ${classes.look}`} {...marks}>
          {name}
        </li>
      ))}
      {asked && (
        <li className={classes.key} data-asked>
          {t("asked")}
        </li>
      )}
    </Group>
  );
}
