import { fail } from "../../../runtime/errors.ts";
import type { Package } from "../archive/package.ts";
import { openRows } from "../sheets/read-ods.ts";
import { columnName, parseFormula, type Reference } from "../sheets/references.ts";
import {
  allElements,
  attributeOf,
  encodeXml,
  firstElement,
  removeElements,
  replaceElements,
  withAttributes,
  withInner,
} from "../xml.ts";
import { type Chart, pointOf, type Series } from "./series.ts";

// The charts of OpenDocument files. Each holds a table of its own, unless it shows the cells of a sheet.

const OWN_TABLE = "local-table";

function tableOf(xml: string): unknown[][] {
  const table: unknown[][] = [];
  for (const { line, cells } of openRows(firstElement(xml, "table:table")?.inner ?? "")) table[line - 1] = [...cells];
  return Array.from(table, (cells) => cells ?? []);
}

function referenceIn(address: string | undefined): Reference | undefined {
  return parseFormula(address ?? "", "odf-list").find((piece) => typeof piece !== "string");
}

function readChart(xml: string): Series[] {
  const table = tableOf(xml);
  const read = (address: string | undefined, fallback: number): unknown[] => {
    const reference = referenceIn(address);
    // The table of a chart on a sheet's cells is a copy of them, with the series in order.
    if (reference?.sheet !== OWN_TABLE) return table.slice(1).map((cells) => cells[fallback]);
    const { from, to = from } = reference;
    const [row, column] = [(from.row?.at ?? 1) - 1, (from.column?.at ?? 1) - 1];
    return (to.column?.at ?? 0) > column + 1
      ? (table[row] ?? []).slice(column)
      : table.slice(row).map((cells) => cells[column]);
  };
  const numbers = (cells: unknown[]): (number | null)[] =>
    cells.map((cell) => (typeof cell === "number" ? pointOf(cell) : null));
  const shared = read(attributeOf(firstElement(xml, "chart:categories")?.open, "table:cell-range-address"), 0);
  return allElements(xml, "chart:series").map(({ open, inner }, index): Series => {
    const own = numbers(read(attributeOf(open, "chart:values-cell-range-address"), index + 1));
    const label = attributeOf(open, "chart:label-cell-address");
    const name = `${(referenceIn(label)?.sheet === OWN_TABLE ? read(label, 0)[0] : table[0]?.[index + 1]) ?? ""}`;
    // A series without an x domain of its own shares that of the first.
    const domains = allElements(
      inner.includes("<chart:domain") ? inner : (firstElement(xml, "chart:series")?.inner ?? ""),
      "chart:domain",
    );
    const [first, second] = domains.map((domain) => read(attributeOf(domain.open, "table:cell-range-address"), 0));
    const categories = own.map((_, at) => `${(second ?? first ?? shared)[at] ?? ""}`);
    return first && second
      ? { name, categories, values: numbers(first), sizes: own }
      : { name, categories, values: own };
  });
}

/** Series share one list of categories: those of the changed ones, then any other that still has a value. */
function aligned(all: readonly Series[], changed: readonly Series[]): Series[] {
  const keysOf = ({ categories }: Series): string[] => {
    const seen = new Map<string, number>();
    return categories.map((name) => `${seen.set(name, (seen.get(name) ?? 0) + 1).get(name)} ${name}`);
  };
  const filled = all.flatMap((series) => keysOf(series).filter((_, index) => series.values[index] !== null));
  const wanted = new Set([...changed.flatMap(keysOf), ...filled]);
  const isAlone = changed.length === all.length;
  const keys = [
    ...new Set([...(isAlone ? [] : all.filter((series) => !changed.includes(series)).flatMap(keysOf)), ...wanted]),
  ].filter((key) => wanted.has(key));
  const categories = keys.map((key) => key.slice(key.indexOf(" ") + 1));
  return all.map((series) => {
    const values = new Map(keysOf(series).map((key, index) => [key, series.values[index]]));
    return { name: series.name, categories, values: keys.map((key) => values.get(key) ?? null) };
  });
}

function cellOf(value: string | number | null | undefined): string {
  const type = typeof value === "string" ? '"string"' : `"float" office:value="${value ?? "NaN"}"`;
  return `<table:table-cell office:value-type=${type}><text:p>${encodeXml(`${value ?? "NaN"}`)}</text:p></table:table-cell>`;
}

/** Lays the table out anew, with a column for the categories and those of each series after it. */
function writeChart(xml: string, all: readonly Series[], isXY: boolean): string {
  const height = all.reduce((most, { values }) => Math.max(most, values.length), 0);
  const labels = Array.from({ length: height }, (_, index) =>
    isXY ? `${index + 1}` : (all[0]?.categories[index] ?? ""),
  );
  const columns: (string | number | null)[][] = [["", ...labels]];
  const range = (column: number): string =>
    `${OWN_TABLE}.$${columnName(column)}$2:.$${columnName(column)}$${Math.max(height, 1) + 1}`;
  const domain = (name: string, points: readonly (number | null)[]): string =>
    `<chart:domain table:cell-range-address="${range(columns.push([name, ...points]))}"/>`;
  const plotted = replaceElements(xml, "chart:series", (element, index) => {
    const { name = "", categories = [], values = [], sizes } = all[index] ?? {};
    const x = isXY ? domain("x", categories.map(pointOf)) : "";
    const y = sizes ? domain("y", values) : "";
    const column = columns.push([name, ...(sizes ?? values)]);
    return withAttributes(withInner(element, y + x + removeElements(element.inner, "chart:domain")), {
      "chart:values-cell-range-address": range(column),
      "chart:label-cell-address": `${OWN_TABLE}.$${columnName(column)}$1`,
    });
  });
  const row = (index: number): string =>
    `<table:table-row>${columns.map((cells) => cellOf(cells[index])).join("")}</table:table-row>`;
  const table = [
    "<table:table-header-columns><table:table-column/></table:table-header-columns>",
    `<table:table-columns><table:table-column table:number-columns-repeated="${Math.max(columns.length - 1, 1)}"/></table:table-columns>`,
    `<table:table-header-rows>${row(0)}</table:table-header-rows>`,
    `<table:table-rows>${labels.map((_, index) => row(index + 1)).join("")}</table:table-rows>`,
  ];
  return replaceElements(plotted, "chart:categories|table:table", (element) =>
    element.name === "table:table"
      ? withInner(element, table.join(""))
      : withAttributes(element.text, { "table:cell-range-address": range(1) }),
  )
    .replace(/(<chart:plot-area[^<>]*?) table:cell-range-address="[^"]*"/, "$1")
    .replace('chart:series-source="rows"', 'chart:series-source="columns"');
}

/** `folder` is that of the embedded object. */
export function openChart(pack: Package, folder: string): Chart {
  const part = `${folder}/content.xml`;
  const isXY = pack.text(part).includes("<chart:domain");
  const update: Chart["update"] = (change) => {
    const xml = pack.text(part);
    if (!xml.includes(`chart:values-cell-range-address="${OWN_TABLE}`)) {
      fail(
        "unsupported",
        "this chart shows the cells of a sheet, so it has no values of its own",
        "merge the values into those cells",
      );
    }
    const old = readChart(xml);
    const changed = old.map(change);
    const kept = changed.filter((series) => series !== undefined);
    const remaining = replaceElements(xml, "chart:series", ({ text }, index) => (changed[index] ? text : ""));
    pack.set(
      part,
      writeChart(
        remaining,
        isXY
          ? kept
          : aligned(
              kept,
              kept.filter((series) => !old.includes(series)),
            ),
        isXY,
      ),
    );
    dropPreview(pack, folder);
  };
  return { isXY, series: () => readChart(pack.text(part)), update };
}

/** The editor would show the stored picture of a chart instead of drawing it anew. */
function dropPreview(pack: Package, folder: string): void {
  const preview = `ObjectReplacements/${folder}`;
  if (!pack.has(preview)) return;
  pack.remove([preview]);
  pack.edit(pack.main, (xml) =>
    removeElements(xml, "draw:image", ({ open }) => attributeOf(open, "xlink:href")?.endsWith(preview) === true),
  );
}
