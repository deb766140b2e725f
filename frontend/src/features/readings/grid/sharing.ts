/** The channels of one point may share their water's temperature and their evaporation. */

import { SHARED_CELLS, type Series } from "../draft/model";

/** The indexes of a point's series: on every channel, or in both directions. */
export function channelsOf(series: Series[], index: number): number[] {
  const own = series[index];
  if (!own?.channel && !own?.direction) return [index];
  return series.flatMap((one, at) =>
    Number(one.nominal) === Number(own.nominal) && (one.stage ?? null) === (own.stage ?? null)
      ? [at]
      : [],
  );
}

export const sharesWater = (series: Series[], index: number): boolean =>
  channelsOf(series, index).some((at) => series[at]?.shared_water);

/** Not once a channel has been given a loss of its own: each must then show its own. */
export function sharesEvaporation(series: Series[], index: number): boolean {
  const losses = channelsOf(series, index).map((at) => series[at]?.evaporation_loss_g?.value);
  return sharesWater(series, index) && new Set(losses).size === 1;
}

export const hasSharedReadings = ({ shared_water }: Series): boolean =>
  SHARED_CELLS.some((cell) => shared_water?.[cell]);

/** The series that hold the same value in the series' own `field`. */
export function sharersOf(series: Series[], index: number, field: string): number[] {
  const shared = field.includes("shared_water")
    ? sharesWater(series, index)
    : field.includes("evaporation") && sharesEvaporation(series, index);
  return shared ? channelsOf(series, index) : [index];
}

export const withSharing = (series: Series[], shared: boolean): Series[] =>
  series.map((one) => ({ ...one, shared_water: shared ? (one.shared_water ?? {}) : null }));
