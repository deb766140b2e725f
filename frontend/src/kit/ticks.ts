import { formatDate } from "@/i18n";

/** About five round numbers that enclose `values`. */
export function niceTicks(values: number[]): number[] {
  const finite = values.filter(Number.isFinite);
  if (!finite.length) return [0, 1];
  const [low, high] = [Math.min(...finite), Math.max(...finite)];
  const span = high - low || Math.abs(high) / 100 || 1;
  const power = 10 ** Math.floor(Math.log10(span / 5));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= span / 5) ?? 10);
  const first = Math.floor((low - span / 50) / step);
  const count = Math.ceil((high + span / 50) / step) - first + 1;
  return Array.from({ length: count }, (_, index) => (first + index) * step);
}

/** One instant of each day that has a point. The axis leaves out those that would overlap. */
export const dayTicks = (instants: number[]): number[] => {
  const days = new Map(instants.map((at) => [formatDate(new Date(at).toISOString()), at]));
  return [...days.values()].toSorted((a, b) => a - b);
};
