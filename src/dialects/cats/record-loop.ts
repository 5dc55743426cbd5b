import * as ir from "../../ir/index.ts";
import type { Source, Span } from "../../source/source.ts";
import { helpers } from "./runtime.ts";
import { lowerTemplate } from "./template.ts";
import type { Cursor, Place } from "./words.ts";

export interface LoopParts {
  /** The record templates, which take turns row by row. */
  readonly stripes: readonly Source[];
  /** What goes between rows. */
  readonly rule: ir.Block;
}

export function lowerRecordLoop(span: Span, { stripes, rule }: LoopParts, place: Place): ir.Block {
  const { page } = place;
  const fields = new Map<string, ir.Local>();
  const cursor: Cursor = {
    record: ir.local("record"),
    index: ir.local("index"),
    row: ir.local("row"),
    column: ir.local("column"),
    hasField: (name) => {
      const flag = fields.get(name) ?? ir.local(`has_${name}`);
      fields.set(name, flag);
      return flag;
    },
  };
  const { record, index, row, column } = cursor;
  const columns = ir.local("columns");
  const inGrid = (...markup: ir.Operand[]): ir.Statement =>
    ir.when(
      span,
      columns,
      markup.map((part) => ir.print(span, part, "none")),
    );

  const bodies = stripes.map((source) => lowerTemplate(source, { ...place, cursor }));
  const branches = bodies.slice(0, -1).map((body, stripe) => {
    return { span, test: ir.binary(ir.binary(row, "%", bodies.length), "===", stripe), body };
  });
  const startsLaterRow = ir.logical(ir.binary(index, ">", 0), "&&", ir.binary(column, "===", 0));
  const turn = [
    ir.assign(span, column, ir.conditional(columns, ir.binary(index, "%", columns), 0)),
    ir.assign(span, row, ir.conditional(columns, ir.binary(ir.binary(index, "-", column), "/", columns), index)),
    ir.when(span, ir.logical(rule.length > 0, "&&", startsLaterRow), [
      inGrid('<tr><td colspan="', columns, '">'),
      ...rule,
      inGrid("</td></tr>"),
    ]),
    inGrid(helpers.openCell(page, index)),
    ir.choose(span, branches, bodies.at(-1)),
    inGrid(helpers.closeCell(page, index)),
  ];
  return [
    ...Array.from(fields, ([name, flag]) => ir.assign(span, flag, helpers.hasField(page, name))),
    ir.assign(span, columns, ir.field(ir.field(page, "query"), "columns")),
    ir.each(span, { collection: helpers.shownRecords(page), value: record, index }, turn),
    inGrid(helpers.closeGrid(page, index)),
  ];
}
