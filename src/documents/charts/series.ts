import { entriesOf, isArray, listOf } from "../../../runtime/collections.ts";
import { fail } from "../../../runtime/errors.ts";
import { parseNumeric } from "../../../runtime/php/numbers.ts";
import { toText } from "../../../runtime/text.ts";
import { legalText } from "../xml.ts";

export interface Series {
  readonly name: string;
  /** In a scatter or bubble chart, the x values. */
  readonly categories: readonly string[];
  /** Null where a point is missing. */
  readonly values: readonly (number | null)[];
  /** Only in a bubble chart. */
  readonly sizes?: readonly (number | null)[];
}

/** One chart of a document, whichever way its format stores it. */
export interface Chart {
  /** Its points are pairs of numbers, rather than values of categories. */
  readonly isXY: boolean;
  series(): Series[];
  /** Takes one entry for each series: what it becomes, undefined to delete it, or the same object to leave it. */
  update(change: (series: Series, index: number) => Series | undefined): void;
}

export function pointOf(value: unknown): number | null {
  const text = toText(value).trim();
  if (text === "" || /^(?:null|nan|#N\/A)$/i.test(text)) return null;
  const number = typeof value === "number" ? value : parseNumeric(text);
  return number !== undefined && Number.isFinite(number)
    ? number
    : fail("bad-data", `the chart value "${text}" is not a number`);
}

/** From `[categories, values]`, `{ category: value }`, or for an XY chart `[[x, y], …]`. */
function pointsOf(given: unknown, isXY: boolean): Omit<Series, "name"> {
  const refuse = (): never =>
    fail("bad-data", "the values of a series are [categories, values], { category: value }, or false to delete it");
  if (!isArray(given)) return refuse();
  const entries = entriesOf(given);
  const lists = entries.map(([, item]) => (isArray(item) ? listOf(item) : []));
  let columns: readonly (readonly unknown[])[] = [entries.map(([key]) => key), entries.map(([, value]) => value)];
  if (entries.some(([, item]) => isArray(item)) || (Array.isArray(given) && given.length > 0)) {
    if (!entries.every(([, item]) => Array.isArray(item)) || (!isXY && lists.length !== 2)) refuse();
    const arePoints = isXY && lists.length !== 2 && lists.every(({ length }) => length <= 3);
    columns = arePoints ? (lists[0] ?? []).map((_, index) => lists.map((point) => point[index])) : lists;
  }
  const [categories = [], values = [], sizes] = columns;
  if (values.length > categories.length)
    fail("bad-data", `a series has ${values.length} values for ${categories.length} categories`);
  return {
    categories: categories.map((category) => legalText(toText(category))),
    values: categories.map((_, index) => pointOf(values[index])),
    ...(sizes && { sizes: sizes.map(pointOf) }),
  };
}

/** `values` of false deletes the series. */
export function changeSeries(
  chart: Chart,
  reference: string | number,
  values: unknown,
  legend: string | undefined,
): void {
  const names = chart.series().map(({ name }) => name);
  const position = typeof reference === "number" ? reference - 1 : names.indexOf(reference);
  if (names[position] === undefined) {
    fail("bad-argument", `the chart has no series ${JSON.stringify(reference)}`, `it has "${names.join('", "')}"`);
  }
  const points = values === false ? undefined : pointsOf(values, chart.isXY);
  chart.update((series, index) =>
    index === position ? points && { name: legalText(legend ?? series.name), ...points } : series,
  );
}

export function deleteCategories(chart: Chart, names: readonly string[] | "*"): void {
  const known = new Set(chart.series().flatMap(({ categories }) => categories));
  const missing = names === "*" ? undefined : names.find((name) => !known.has(name));
  if (missing !== undefined)
    fail("bad-argument", `the chart has no category "${missing}"`, `it has "${[...known].join('", "')}"`);
  chart.update(({ name, categories, values, sizes }) => {
    const stays = (_: unknown, index: number): boolean => names !== "*" && !names.includes(categories[index] ?? "");
    return {
      name,
      categories: categories.filter(stays),
      values: values.filter(stays),
      ...(sizes && { sizes: sizes.filter(stays) }),
    };
  });
}
