/** Three-way merge of two people's edits to one draft. */

export type Path = (string | number)[];

export interface Conflict {
  /** The path in the merged document, which holds `mine` until the user chooses. */
  path: Path;
  mine: unknown;
  theirs: unknown;
}

export interface MergeRules {
  /** Values that are taken whole from one side. */
  atomic(path: Path): boolean;
  /** For a list whose items may be removed or reordered: what tells an item from the others. */
  identity(path: Path): ((item: never) => string) | undefined;
}

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** Equal as JSON, treating null and absent as equal. */
export function same(a: unknown, b: unknown): boolean {
  if (a === b || (a == null && b == null)) return true;
  if (Array.isArray(a) && Array.isArray(b)) {
    return a.length === b.length && a.every((item, index) => same(item, b[index]));
  }
  if (!isObject(a) || !isObject(b)) return false;
  return Object.keys({ ...a, ...b }).every((name) => same(a[name], b[name]));
}

export const valueAt = (document: unknown, path: Path): unknown =>
  path.reduce((part, step) => (part as Record<string, unknown> | undefined)?.[step], document);

/** A copy of `document` with `value` at `path`. Undefined takes an item out of its list. */
export function withValue<Document>(document: Document, path: Path, value: unknown): Document {
  const [step, ...rest] = path;
  if (step === undefined) return value as Document;
  const changed = withValue(valueAt(document, [step]), rest, value);
  if (typeof step === "string") return { ...document, [step]: changed };
  const list = (document ?? []) as unknown[];
  return list.toSpliced(step, 1, ...(changed === undefined ? [] : [changed])) as Document;
}

function byIdentity(list: unknown, identity: (item: never) => string): Map<string, unknown> {
  const found = new Map<string, unknown>();
  for (const item of (list ?? []) as never[]) {
    let key = identity(item);
    while (found.has(key)) key += "'";
    found.set(key, item);
  }
  return found;
}

export function merge<Document>(
  base: Document,
  mine: Document,
  theirs: Document,
  rules: MergeRules,
) {
  const conflicts: Conflict[] = [];

  function walk(was: unknown, my: unknown, their: unknown, path: Path): unknown {
    if (same(my, their) || same(was, my)) return their;
    if (same(was, their)) return my;
    const step = (name: string | number) => {
      const [a, b, c] = [was, my, their].map((side) => valueAt(side, [name]));
      return walk(a, b, c, [...path, name]);
    };
    if (!rules.atomic(path) && isObject(my) && isObject(their)) {
      return Object.fromEntries(Object.keys({ ...my, ...their }).map((name) => [name, step(name)]));
    }
    if (!rules.atomic(path) && Array.isArray(my) && Array.isArray(their)) {
      const identity = rules.identity(path);
      if (!identity) {
        const items = Array.from({ length: Math.max(my.length, their.length) }, (_, at) =>
          step(at),
        );
        const kept = items.slice(0, items.findLastIndex((item) => item !== undefined) + 1);
        return kept.map((item, at) => item ?? their[at] ?? my[at]);
      }
      // If items share an identity, as runs do, we cannot tell which one was removed.
      const before = (was ?? []) as never[];
      const alike = new Set(before.map(identity)).size < before.length;
      const shortened = Math.min(my.length, their.length) < before.length;
      if (!(alike && shortened)) return walkKeyed([was, my, their], identity, path);
    }
    conflicts.push({ path, mine: my, theirs: their });
    // An item that I removed and they changed keeps its place until I choose.
    return my === undefined && typeof path.at(-1) === "number" ? their : my;
  }

  function walkKeyed(sides: unknown[], identity: (item: never) => string, path: Path) {
    const [was, my, their] = sides.map((side) => byIdentity(side, identity));
    const items: unknown[] = [];
    for (const key of new Set([...my!.keys(), ...their!.keys()])) {
      const item = walk(was!.get(key), my!.get(key), their!.get(key), [...path, items.length]);
      if (item !== undefined) items.push(item);
    }
    return items;
  }

  return { merged: walk(base, mine, theirs, []) as Document, conflicts };
}

/** Every value that differs between two documents, compared place by place. */
export function differences(a: unknown, b: unknown, rules: MergeRules, path: Path = []): Path[] {
  if (same(a, b)) return [];
  const whole = rules.atomic(path) || typeof (a ?? b) !== "object";
  if (whole) return [path];
  const listed = Array.isArray(a ?? b);
  return Object.keys({ ...(a as object), ...(b as object) }).flatMap((name) =>
    differences(valueAt(a, [name]), valueAt(b, [name]), rules, [...path, listed ? +name : name]),
  );
}
