export type Entry = readonly [path: readonly string[], value: unknown];

class Branch extends Map<string, unknown> {}

/**
 * Builds nested arrays as PHP does from names: an empty key appends, and keys that count from 0 make a list.
 * With `keepsOrder`, keys that an object would reorder make a `Map`.
 */
export function nest(entries: Iterable<Entry>, keepsOrder = false): unknown {
  const root = new Branch();
  for (const [path, value] of entries) {
    let branch = root;
    for (const [index, step] of path.entries()) {
      const key = step === "" ? nextIndex(branch) : step;
      const known = branch.get(key);
      const child = known instanceof Branch ? known : new Branch();
      branch.set(key, index === path.length - 1 ? value : child);
      branch = child;
    }
  }
  return settle(root, keepsOrder, false);
}

function nextIndex(branch: Branch): string {
  let index = branch.has(`${branch.size - 1}`) ? branch.size : 0;
  while (branch.has(`${index}`)) index++;
  return `${index}`;
}

function settle(branch: Branch, keepsOrder: boolean, mayBeList: boolean): unknown {
  const entries = Array.from(branch, ([key, value]): [string, unknown] => [
    key,
    value instanceof Branch ? settle(value, keepsOrder, true) : value,
  ]);
  if (mayBeList && entries.every(([key], index) => key === `${index}`)) return entries.map(([, value]) => value);
  const record = Object.fromEntries(entries);
  const isReordered = Object.keys(record).some((key, index) => key !== entries[index]?.[0]);
  return keepsOrder && mayBeList && isReordered ? new Map(entries) : record;
}
