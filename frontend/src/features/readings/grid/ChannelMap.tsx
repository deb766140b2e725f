import { Text, Title } from "@mantine/core";
import { figure, signsOf } from "@/i18n";
import { rowsOf } from "../draft/model";
import classes from "./channels.module.css";
import { useGrid } from "./context";
import grid from "./grid.module.css";
import { pagesOf } from "./layout";
import { MarkIcon, toneOf } from "./MarkIcon";
import { t } from "./messages";
import { pageName, seriesName } from "./names";
import { figuresOf, markOf } from "./standing";

/** The gauge ends this many limits from zero. */
const REACH = 1.5;
const along = (limits: number) =>
  `${50 + (50 * Math.max(-REACH, Math.min(REACH, limits))) / REACH}%`;

/** Where the error lies between the limits. */
function Gauge({ error, limit, side }: { error: string; limit: string; side: string }) {
  const place = Number(error) / Number(limit) || 0;
  return (
    <span className={classes.gauge} aria-hidden>
      {signsOf(side).map((sign) => (
        <i key={sign} style={{ left: along(Number(limit) ? sign : 0) }} />
      ))}
      <b style={{ left: along(place) }} />
    </span>
  );
}

function Spot({ index, onSeries }: { index: number; onSeries: (index: number) => void }) {
  const shown = useGrid();
  const { point, limits, rows, complete } = figuresOf(shown, index);
  const mark = markOf(shown, [index]);
  const planned = rowsOf(shown.readings.series[index]).filter((row) => !row.excluded_reason);
  const { deviation, deviation_pct, cv_pct } = (complete && point?.reported) || {};
  const scattered = complete && limits?.some(({ random }) => random === "fail");
  return (
    <button
      type="button"
      className={classes.spot}
      data-tone={toneOf(mark)}
      title={seriesName(shown, index)}
      onClick={() => onSeries(index)}
    >
      <span className={classes.error}>
        {mark && <MarkIcon mark={mark} size={12} />}
        {deviation ? figure(deviation_pct) : `${rows.filter(Boolean).length}/${planned.length}`}
      </span>
      {deviation && limits?.[0] && <Gauge error={deviation} {...limits[0]} />}
      {scattered && <span>CV {figure(cv_pct)}</span>}
    </button>
  );
}

/** Every channel against every volume, so that no failure hides on another page. */
export function ChannelMap({ onSeries }: { onSeries: (index: number) => void }) {
  const shown = useGrid();
  const { series } = shown.readings;
  const channels = [...new Set(series.flatMap(({ channel }) => channel ?? []))].toSorted(
    (a, b) => a - b,
  );
  if (channels.length < 2) return null;
  return (
    <section className={grid.card} data-stale={shown.current ? undefined : ""}>
      <div className={grid.title}>
        <Title order={2} fz="md">
          {t("channelMap")}
        </Title>
        <Text size="xs" c="dimmed">
          {t("channelMapHelp")}
        </Text>
      </div>
      <div className={classes.scroll}>
        <table className={classes.map} aria-label={t("channelMap")}>
          <thead>
            <tr>
              <th scope="col">{t("channelHeading")}</th>
              {channels.map((channel) => (
                <th key={channel} scope="col">
                  {channel}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {pagesOf(series).map((page) => {
              const [first = 0] = page;
              const [limit] = figuresOf(shown, first).limits ?? [];
              return (
                <tr key={first}>
                  <th scope="row">
                    {pageName(shown, first)}
                    {limit && <small>{`${t("limit")} ${figure(limit.limit_pct, "%")}`}</small>}
                  </th>
                  {channels.map((channel) => {
                    const index = page.find((at) => series[at]?.channel === channel);
                    return (
                      <td key={channel}>
                        {index !== undefined && <Spot index={index} onSeries={onSeries} />}
                      </td>
                    );
                  })}
                </tr>
              );
            })}
          </tbody>
        </table>
      </div>
    </section>
  );
}
