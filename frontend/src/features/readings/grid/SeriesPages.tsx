import { Group, Stack, Text } from "@mantine/core";
import { readingsIn, rowsOf } from "../draft/model";
import channels from "./channels.module.css";
import { useGrid } from "./context";
import classes from "./grid.module.css";
import { pagesOf } from "./layout";
import { MarkIcon, toneOf } from "./MarkIcon";
import { t } from "./messages";
import { pageName } from "./names";
import { PointsList } from "./PointsList";
import { SeriesCard } from "./SeriesCard";
import { SharedCard } from "./SharedCard";
import { sharesWater } from "./sharing";
import { markOf } from "./standing";

/** The series of one page, under a switch between pages if there are several. */
export function SeriesPages({ page, onPage }: { page: number; onPage: (page: number) => void }) {
  const grid = useGrid();
  const pages = pagesOf(grid.readings.series);
  const shown = pages[page] ? page : 0;
  const first = pages[shown]?.[0];
  const isListed = (index: number) =>
    !!grid.session.bench.listed && !grid.readings.series[index]?.table;
  const [listed, cards] = [true, false].map(
    (wanted) => pages[shown]?.filter((index) => isListed(index) === wanted) ?? [],
  ) as [number[], number[]];
  const cells = grid.readings.series.flatMap(rowsOf).flatMap(readingsIn);
  const origins = (["captured", "imported"] as const).filter((origin) =>
    cells.some((cell) => cell.origin === origin),
  );
  return (
    <>
      {pages.length > 1 && (
        <div className={channels.pages} role="group" aria-label={t("pages")}>
          {pages.map((indexes, at) => {
            const mark = markOf(grid, indexes);
            return (
              <button
                key={at}
                type="button"
                className={channels.page}
                data-tone={toneOf(mark)}
                aria-current={at === shown}
                onClick={() => onPage(at)}
              >
                {pageName(grid, indexes[0] ?? 0)}
                {mark && <MarkIcon mark={mark} />}
              </button>
            );
          })}
        </div>
      )}
      {first !== undefined && sharesWater(grid.readings.series, first) && (
        <SharedCard first={first} />
      )}
      <Stack gap={10} data-cards>
        {cards.length > 0 && (
          <div className={classes.cards}>
            {cards.map((index) => (
              <SeriesCard key={index} index={index} />
            ))}
          </div>
        )}
        {listed.length > 0 && <PointsList indexes={listed} />}
      </Stack>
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
