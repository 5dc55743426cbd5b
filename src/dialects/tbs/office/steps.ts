import type { Format } from "../../../documents/archive/package.ts";
import { hasIds } from "../../../documents/merge/ids.ts";
import { markStart } from "../../../documents/merge/marks.ts";
import type { Step } from "../../../documents/merge/plan.ts";
import { Markup } from "../markup/markup.ts";
import { type Range, startingIn } from "../ranges.ts";
import type { Tag } from "../syntax/tag.ts";
import type { PreparedPart } from "./prepare/document.ts";

// Decides what must still be done to a part's merged text, so that a render pays for no repair that cannot be needed.

interface Findings {
  readonly part: PreparedPart;
  readonly format: Format;
  readonly tags: readonly Tag[];
  readonly blocks: readonly Range[];
  /** By the part's operations. */
  readonly asked: ReadonlySet<Step>;
}

const RESHAPING = /^(?:block|b?magnet|enlarge|combo|parallel|mtype)$/;
const TABLES = [
  ["w:tbl", "w:tr"],
  ["a:tbl", "a:tr"],
  ["table:table", "table:table-row"],
] as const;

/** Whether the tag can remove an element that an editor requires. Rows below a heading without tags may all go. */
function canEmpty(tag: Tag, markup: Markup, tags: readonly Tag[]): boolean {
  const zones = tag.parameters.filter(({ name }) => RESHAPING.test(name));
  if (zones.length === 0) return false;
  return !TABLES.some(([tableName, rowName]) => {
    const table = markup.enclosing(tableName, tag);
    const first = table && markup.after(table.start, rowName);
    const heading = first && markup.elementOf(first);
    const isRow = ({ text }: { text: string }): boolean => text === "tbs:row" || text === rowName;
    return heading && startingIn(tags, heading).length === 0 && zones.every(isRow);
  });
}

/** In the order in which they run. */
export function stepsOf({ part, format, tags, blocks, asked }: Findings): Step[] {
  const { xml, kind } = part;
  const markup = new Markup(xml, tags);
  const repeated = blocks.map(({ start, end }) => xml.slice(start, end));
  const repeatsPages =
    tags.some(({ parameters }) => parameters.some(({ text }) => /tbs:(?:page|section)/.test(text))) ||
    repeated.some((text) => /w:type="page"|<w:sectPr/.test(text));
  const needed: Record<Step, boolean> = {
    pictures: asked.has("pictures"),
    columns: asked.has("columns") || xml.includes(markStart("note")),
    mergedCells: asked.has("mergedCells"),
    pages: xml.includes(markStart("again")) || (repeatsPages && kind === "main" && /docx|odt/.test(format)),
    structure: kind !== "sheet" && (asked.has("columns") || tags.some((tag) => canEmpty(tag, markup, tags))),
    ids: repeated.some((text) => hasIds(text, format)),
  };
  return (Object.keys(needed) as Step[]).filter((step) => needed[step]);
}
