import { Title } from "@mantine/core";
import { SHARED_CELLS } from "../draft/model";
import { BlankNote, showsEvaporation } from "./BlankNote";
import { Cell } from "./Cell";
import { useGrid } from "./context";
import classes from "./grid.module.css";
import { evaporationField, sharedField, waterBefore } from "./layout";
import { t } from "./messages";
import { sharesEvaporation } from "./sharing";

/** What is read once for all the channels of a point. `first` is its first series. */
export function SharedCard({ first }: { first: number }) {
  const grid = useGrid();
  const { readings, layout } = grid;
  const evaporates = sharesEvaporation(readings.series, first) && showsEvaporation(grid, first);
  return (
    <section className={`${classes.card} ${classes.shared}`}>
      <div className={classes.title}>
        <Title order={2} fz="md">
          {t("allChannels")}
        </Title>
      </div>
      <table className={classes.table} aria-label={t("allChannels")}>
        <thead>
          <tr>
            {SHARED_CELLS.map((cell) => (
              <th key={cell} scope="col">
                {t(cell)} (°C)
              </th>
            ))}
            {evaporates && (
              <th scope="col" title={t("evaporationHelp")}>
                {t("evaporation")} ({layout.unit})
              </th>
            )}
          </tr>
        </thead>
        <tbody>
          <tr>
            {SHARED_CELLS.map((cell) => (
              <Cell
                key={cell}
                field={sharedField(first, cell)}
                carried={cell === "start_c" ? waterBefore(readings, first) : undefined}
              />
            ))}
            {evaporates && <Cell field={evaporationField(first)} />}
          </tr>
        </tbody>
      </table>
      {evaporates && <BlankNote index={first} />}
    </section>
  );
}
