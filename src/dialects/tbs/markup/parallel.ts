import { fail } from "../../../../runtime/errors.ts";
import { entryOf, type ParallelConfiguration } from "../options.ts";
import { contains, type Range } from "../ranges.ts";
import { attributeText } from "./attributes.ts";
import type { Element, Markup } from "./markup.ts";

export const HTML_TABLE: ParallelConfiguration = {
  parent: "table",
  ignore: ["!--", "caption", "thead", "tbody", "tfoot"],
  rows: ["tr", "colgroup"],
  cells: { td: "colspan", th: "colspan", col: "span" },
};

interface Cell extends Range {
  /** Columns count from 0, and `after` is the first that the cell does not cover. */
  readonly first: number;
  readonly after: number;
}

/** The elements directly in one, looking through those that are ignored. */
function childrenOf(markup: Markup, parent: Element, ignored: ReadonlySet<string>): Element[] {
  const children: Element[] = [];
  let token = markup.after(parent.open.end);
  while (token && token.start < parent.close.start) {
    const isContent = token.kind !== "close" && !ignored.has(token.name);
    const whole = isContent ? markup.elementOf(token) : undefined;
    // An element without a closing tag, such as `<col>`, is its opening tag.
    const element =
      whole && contains(parent, whole) ? whole : { start: token.start, end: token.end, open: token, close: token };
    if (isContent) children.push(element);
    token = markup.after(element.end);
  }
  return children;
}

function cellsOf(markup: Markup, elements: readonly Element[], spans: Readonly<Record<string, string>>): Cell[] {
  const byName = Object.fromEntries(Object.entries(spans).map(([name, span]) => [name.toLowerCase(), span]));
  let after = 0;
  return elements.flatMap(({ start, end, open }) => {
    const attribute = entryOf(byName, open.name);
    if (attribute === undefined) return [];
    const first = after;
    after += Number.parseInt(attributeText(markup, open, attribute) ?? "", 10) || 1;
    return [{ start, end, first, after }];
  });
}

/** For a zone of whole cells, the same columns in every row of its table, in order. */
export function parallelZones(markup: Markup, zone: Range, configuration: ParallelConfiguration): Range[] {
  const table =
    markup.enclosing(configuration.parent, zone) ??
    fail("syntax", `parallel needs a <${configuration.parent}> around the block`);
  const lowerCase = (names: readonly string[] = []): Set<string> => new Set(names.map((name) => name.toLowerCase()));
  const [ignored, rowNames] = [lowerCase(configuration.ignore), lowerCase(configuration.rows)];
  const children = childrenOf(markup, table, ignored);
  const rows = [
    cellsOf(markup, children, { ...configuration.cols } as Record<string, string>),
    ...children
      .filter(({ open }) => rowNames.has(open.name))
      .map((row) => cellsOf(markup, childrenOf(markup, row, ignored), configuration.cells)),
  ].filter((cells) => cells.length > 0);

  const chosen = rows.flat().filter((cell) => contains(zone, cell));
  const [first, after] = [chosen[0]?.first, chosen.at(-1)?.after];
  if (first === undefined || after === undefined) fail("syntax", "a block with parallel must be made of whole cells");
  return rows.map((cells, index) => {
    const start = cells.find((cell) => cell.first === first)?.start;
    const end = cells.find((cell) => cell.after === after)?.end;
    if (start !== undefined && end !== undefined) return { start, end };
    return fail(
      "syntax",
      `parallel: row ${index + 1} has no cell of its own at column ${start === undefined ? first + 1 : after}`,
    );
  });
}
