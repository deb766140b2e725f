/** Choosing the pieces of a set that make up a load. */

export interface Piece {
  name: string;
  size?: string | null;
}

// Sizes are exact decimals, and their sums differ only by the noise of floats.
const NOISE = 1e-12;
const MOST_TRIES = 20_000;

export const sumOf = (pieces: Piece[], names: string[]): number =>
  pieces.reduce((sum, { name, size }) => sum + (names.includes(name) ? Number(size) : 0), 0);

export const makeUp = (pieces: Piece[], names: string[], load: number): boolean =>
  names.every((name) => pieces.some((piece) => piece.name === name)) &&
  Math.abs(sumOf(pieces, names) - load) <= NOISE * load;

/** The fewest pieces that add up to `load`, the earlier ones among equals. Null if none do. */
export function piecesFor(offered: Piece[], load: number): string[] | null {
  const pieces = offered
    .map(({ name, size }) => ({ name, size: Number(size) }))
    .filter(({ size }) => size > 0)
    .toSorted((a, b) => b.size - a.size);
  let best: string[] | null = null;
  let tries = 0;
  const search = (from: number, left: number, chosen: string[]) => {
    if (Math.abs(left) <= NOISE * load) best = chosen;
    for (let at = from; at < pieces.length && left > NOISE * load && tries++ < MOST_TRIES; at++) {
      const { name, size } = pieces[at]!;
      const room = (best?.length ?? pieces.length + 1) - chosen.length - 1;
      if (room * size < left - NOISE * load) return;
      const twin = at > from && size === pieces[at - 1]!.size;
      if (!twin && size <= left + NOISE * load) search(at + 1, left - size, [...chosen, name]);
    }
  };
  search(0, load, []);
  return best;
}
