import { targetsOf } from "../archive/links.ts";
import type { Package } from "../archive/package.ts";
import type { SheetPlan } from "../merge/plan.ts";
import { attributeOf, removeElements, replaceElements, withAttributes, withInner } from "../xml.ts";
import { type Grid, repeatRange } from "./grid.ts";
import type { Layout, Slack } from "./layout.ts";

// The references to a sheet's cells that other parts hold.

export function followInOtherParts(pack: Package, grid: Grid, sheets: readonly SheetPlan[]): void {
  if (pack.format === "ods") {
    for (const chart of pack.names.filter((name) => name.endsWith("/content.xml"))) {
      pack.edit(chart, (xml) =>
        xml.replace(/(?<=-address=")[^"]*/g, (ranges) =>
          grid.follow(ranges, "odf-list", { slack: "any", grows: true }),
        ),
      );
    }
    return;
  }
  const followElements = (xml: string, names: string, slack: Slack): string =>
    replaceElements(xml, names, (element) =>
      withInner(element, grid.follow(element.inner, "excel", { slack, grows: true })),
    );
  pack.edit(pack.main, (xml) => followElements(xml, "definedName", "none"));
  for (const name of pack.names) {
    if (/\/charts\/chart[^/]*\.xml$/.test(name)) pack.edit(name, (xml) => followElements(xml, "c:f", "any"));
    if (/\/pivotCacheDefinition[^/]*\.xml$/.test(name)) pack.edit(name, (xml) => followPivotSource(xml, grid));
  }
  for (const { name, part } of sheets) {
    const home = grid.layoutOf(name);
    if (!home) continue;
    const edit = (kinds: string[], change: (xml: string) => string): void => {
      for (const target of targetsOf(pack, part, ...kinds)) pack.edit(target, change);
    };
    edit(["table"], (xml) => followTable(xml, grid, home));
    edit(["drawing"], (xml) => moveAnchors(xml, home));
    edit(["comments", "threadedComment"], (xml) => moveComments(xml, home));
    edit(["vmlDrawing"], (xml) => moveCommentBoxes(xml, home));
  }
}

function followPivotSource(xml: string, grid: Grid): string {
  const followed = replaceElements(xml, "worksheetSource", ({ text }) => {
    const [ref, home] = [attributeOf(text, "ref"), grid.layoutOf(attributeOf(text, "sheet") ?? "")];
    return ref ? withAttributes(text, { ref: grid.follow(ref, "excel", { home, slack: "none" }) }) : text;
  });
  return replaceElements(followed, "pivotCacheDefinition", ({ text }) => withAttributes(text, { refreshOnLoad: 1 }));
}

/** A table keeps a row below its header even without records, since Excel refuses one that has none. */
function followTable(xml: string, grid: Grid, home: Layout): string {
  return xml.replace(/(?<=<(?:table|autoFilter)\b[^<>]* ref=")[^"]*|(?<=<sort\w+\b[^<>]* ref=")[^"]*/g, (range) =>
    grid
      .follow(range, "excel", { home, slack: "none" })
      .replace(/^([A-Z]+(\d+):[A-Z]+)\2$/, (_, start: string, row: string) => start + (Number(row) + 1)),
  );
}

/** Rows count from 0 in drawings. One that is gone gives way to the next. */
function movedRow(row: number, { rows }: Layout): number {
  return (rows.copiesOf(row + 1)[0] ?? rows.copiesOf(rows.neighbourOf(row + 1, true) ?? 0)[0] ?? row + 1) - 1;
}

/** A picture or a chart moves with its top row, and keeps its size. */
function moveAnchors(xml: string, home: Layout): string {
  return replaceElements(xml, "xdr:(?:one|two)CellAnchor", ({ text }) => {
    const top = Number(/<xdr:row>(\d+)/.exec(text)?.[1]);
    const shift = attributeOf(text, "editAs") === "absolute" ? 0 : movedRow(top, home) - top;
    return text.replace(/(?<=<xdr:row>)\d+/g, (row) => `${Number(row) + shift}`);
  });
}

function moveComments(xml: string, home: Layout): string {
  return replaceElements(xml, "comment|threadedComment", ({ text }) => {
    const [ref] = repeatRange(attributeOf(text, "ref") ?? "", home);
    return ref ? withAttributes(text, { ref }) : "";
  });
}

function moveCommentBoxes(xml: string, home: Layout): string {
  const rowOf = (box: string): number => Number(/<x:Row>(\d+)/.exec(box)?.[1] ?? Number.NaN);
  const kept = removeElements(
    xml,
    "v:shape",
    ({ text }) => rowOf(text) >= 0 && home.rows.copiesOf(rowOf(text) + 1).length === 0,
  );
  return kept.replace(/(?<=<x:Row>)\d+/g, (row) => `${movedRow(Number(row), home)}`);
}
