import { Group, SegmentedControl, Text } from "@mantine/core";
import { readingsIn, rowsOf } from "../draft/model";
import { useGrid } from "./context";
import classes from "./grid.module.css";
import { pagesOf } from "./layout";
import { t } from "./messages";
import { pageName } from "./names";
import { SeriesCard } from "./SeriesCard";

/** The series of one page, under a switch between pages if there are several. */
export function SeriesPages({ page, onPage }: { page: number; onPage: (page: number) => void }) {
  const grid = useGrid();
  const pages = pagesOf(grid.readings.series);
  const shown = pages[page] ? page : 0;
  const cells = grid.readings.series.flatMap(rowsOf).flatMap(readingsIn);
  const origins = (["captured", "imported"] as const).filter((origin) =>
    cells.some((cell) => cell.origin === origin),
  );
  return (
    <>
      {pages.length > 1 && (
        <SegmentedControl
          size="xs"
          color="petrol"
          bg="gray.2"
          transitionDuration={0}
          style={{ alignSelf: "flex-start", flexWrap: "wrap" }}
          value={`${shown}`}
          onChange={(value) => onPage(Number(value))}
          data={pages.map(([first = 0], at) => ({ value: `${at}`, label: pageName(grid, first) }))}
        />
      )}
      <div className={classes.cards} data-cards>
        {pages[shown]?.map((index) => (
          <SeriesCard key={index} index={index} />
        ))}
      </div>
      {origins.length > 0 && (
        <Group gap="md">
          {origins.map((origin) => (
            <Text key={origin} size="xs" c="dimmed" className={classes.origin} data-origin={origin}>
              {t(origin)}
            </Text>
          ))}
        </Group>
      )}
    </>
  );
}
