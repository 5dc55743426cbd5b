/** How many items pass `isBefore`, in a list where all those come first. */
export function countBefore<Item>(items: readonly Item[], isBefore: (item: Item) => boolean): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (isBefore(items[middle] as Item)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** How many of the sorted numbers are below the bound. */
export function countBelow(sorted: readonly number[], bound: number): number {
  return countBefore(sorted, (number) => number < bound);
}
