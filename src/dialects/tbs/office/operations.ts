import { fail } from "../../../../runtime/errors.ts";
import type { Format } from "../../../documents/archive/package.ts";
import type { Step } from "../../../documents/merge/plan.ts";
import { adjustmentOf } from "../../../documents/pictures/frames.ts";
import type { CellType } from "../../../documents/sheets/typed-cells.ts";
import * as ir from "../../../ir/index.ts";
import type { FieldAccess, Operation, OperationEffect, OperationSite, Rewrite } from "../extension.ts";
import { helpers } from "../lower/runtime.ts";
import { has, parameterOf, tagsIn, textOfParameter } from "../syntax/tag.ts";
import { documents } from "./runtime.ts";

/** The tag's result is a mark, which must not be escaped. */
const WRITES_MARK = { strconv: "no", protect: "no" } as const;

const CELL_TYPES: readonly (readonly [name: string, olderName: string, type: CellType])[] = [
  ["num", "Num", "float"],
  ["percent", "Percent", "percentage"],
  ["curr", "Curr", "currency"],
  ["bool", "Bool", "boolean"],
  ["date", "Date", "date"],
  ["time", "Time", "time"],
];

function changePicture({ tag, markup }: OperationSite): OperationEffect {
  const position =
    textOfParameter(tag, "tagpos") ?? (textOfParameter(tag, "att")?.startsWith("+") ? "before" : "after");
  if (!/^(?:after|before|inside)$/.test(position))
    fail("bad-argument", `tagpos cannot be "${position}"`, "use after, before or inside");
  const adjust = parameterOf(tag, "adjust");
  if (adjust && tagsIn(adjust.value).length === 0) adjustmentOf(adjust.text);
  const sides = position === "inside" ? [false, true] : [position === "before"];
  if (
    !sides.some((forward) =>
      ["a:blip", "v:imagedata", "draw:image"].some((name) => markup.nearest(name, tag.start, forward)),
    )
  ) {
    fail(
      "syntax",
      "changepic finds no picture to change",
      "put the tag after the picture, or in its description with tagpos=inside",
    );
  }
  const unique = has(tag, "unique") && textOfParameter(tag, "unique") !== "0";
  const apply = (value: ir.Expression, field: FieldAccess): ir.Expression => {
    const given = ["from", "as", "default", "adjust"].map((name) => [name, field.parameter(name)] as const);
    return documents.pictureMark(value, ir.record([["position", position], ["unique", unique], ...given]));
  };
  return { parameters: WRITES_MARK, apply };
}

function requireAround({ markup, tag }: OperationSite, names: readonly string[], reason: string): void {
  if (!names.some((name) => markup.enclosing(name, tag))) fail("syntax", reason);
}

function deleteColumns(site: OperationSite): OperationEffect {
  requireAround(
    site,
    ["w:tbl", "a:tbl", "table:table"],
    "delcol needs a table around its tag, and does not work in xlsx",
  );
  return {
    parameters: WRITES_MARK,
    apply: (value, field) =>
      documents.columnsMark(value, ...["colnum", "colshift", "colset"].map((name) => field.parameter(name))),
  };
}

function mergeCell(site: OperationSite): OperationEffect {
  requireAround(site, ["w:tc"], "mergecell needs a cell of a docx table around its tag");
  return { parameters: WRITES_MARK, apply: (value) => documents.mergeMark(value, site.tag.start) };
}

function orIfEmpty(value: ir.Expression, field: FieldAccess): ir.Expression {
  const instead = field.parameter("ifempty");
  return instead ? ir.conditional(helpers.isBlank(value), instead, value) : value;
}

/** The cell's type is its last attribute, so one range covers that and its text. */
function retype({ markup, tag }: OperationSite, format: Format, type: CellType, epoch: number): Rewrite | undefined {
  const isExcel = format === "xlsx";
  const cell = format === "ods" || isExcel ? markup.enclosing(isExcel ? "c" : "table:table-cell", tag) : undefined;
  const ending = isExcel ? ' t="inlineStr">' : ' office:value-type="string">';
  if (!cell || !markup.text.endsWith(ending, cell.open.end)) return undefined;
  const start = cell.open.end - ending.length;
  if (isExcel) {
    const lower: Rewrite["lower"] = (value, field) => [
      ir.print(field.span, documents.excelCell(orIfEmpty(value, field), type, epoch), "none"),
    ];
    return { start, end: cell.close.start, lower };
  }
  const paragraph = markup.enclosing("text:p", tag);
  if (!paragraph || markup.enclosing("office:annotation", tag)) return undefined;
  const lower: Rewrite["lower"] = (value, field, original) => [
    ir.print(field.span, documents.openCellType(orIfEmpty(value, field), type, field.parameter("currency")), "none"),
    ...original({ start: cell.open.end, end: paragraph.start }),
    ir.print(field.span, documents.openCellText(orIfEmpty(value, field), type), "none"),
  ];
  return { start, end: paragraph.end, lower };
}

/** `need` is told of the work that a tag leaves for the merged text. `epoch` is that of an xlsx workbook's dates. */
export function operationsFor(format: Format, epoch: number, need: (step: Step) => void): Map<string, Operation> {
  const needing =
    (step: Step, operation: Operation): Operation =>
    (site) => {
      need(step);
      return operation(site);
    };
  const operations = new Map<string, Operation>([
    ["changepic", needing("pictures", changePicture)],
    ["delcol", needing("columns", deleteColumns)],
    ["mergecell", needing("mergedCells", mergeCell)],
    // The field has been replaced by its tag already.
    ["docfield", (): OperationEffect => ({})],
  ]);
  for (const [name, olderName, type] of CELL_TYPES) {
    const typed: Operation = (site) => {
      const rewrite = retype(site, format, type, epoch);
      return rewrite ? { rewrites: [rewrite], apply: (value) => documents.cellValue(value, type) } : {};
    };
    for (const spelling of [`tbs:${name}`, `ods${olderName}`, `xlsx${olderName}`]) operations.set(spelling, typed);
  }
  return operations;
}
