import { isArray, listOf } from "../../../runtime/collections.ts";
import { fail } from "../../../runtime/errors.ts";
import { member } from "../../../runtime/member.ts";
import { toText } from "../../../runtime/text.ts";
import type { Package } from "../archive/package.ts";
import { findChart } from "../charts/find.ts";
import { changeSeries } from "../charts/series.ts";
import { deleteLeaves, findLeaves, type LeafKind } from "./leaves.ts";

function referenceOf(value: unknown, key: string): string | number {
  if (typeof value === "string" || typeof value === "number") return value;
  return fail("bad-data", `${key} needs a name or a number`);
}

function itemsOf(value: unknown): readonly unknown[] {
  return isArray(value) ? listOf(value) : value === undefined || value === null ? [] : [value];
}

/** The commands that data can give, under the keys `$charts`, `$deleteSheets` and `$deleteSlides`. */
export function runDataCommands(pack: Package, data: unknown): void {
  for (const command of itemsOf(member(data, "$charts"))) {
    const chart = findChart(pack, referenceOf(member(command, "chart"), '"chart" in $charts'));
    const series = referenceOf(member(command, "series"), '"series" in $charts');
    const legend = member(command, "legend") ?? false;
    changeSeries(chart, series, member(command, "values"), legend === false ? undefined : toText(legend));
  }
  const remove = (key: string, kind: LeafKind): void => {
    const references = itemsOf(member(data, key)).map((item) => referenceOf(item, key));
    if (references.length === 0) return;
    const positions = new Set(findLeaves(pack, kind, references));
    deleteLeaves(pack, (_, index) => positions.has(index));
  };
  remove("$deleteSheets", "sheet");
  remove("$deleteSlides", "slide");
}
