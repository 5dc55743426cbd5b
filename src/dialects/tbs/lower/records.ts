import * as ir from "../../../ir/index.ts";
import type { Block, Merge, Section } from "../layout/model.ts";
import type { Range } from "../ranges.ts";
import { numbered, type Parameter } from "../syntax/tag.ts";
import { nameText } from "./phrase.ts";
import { functionOf, usesPlugin } from "./plugins.ts";
import { helpers } from "./runtime.ts";
import { assuming, type Cursor, type Row, type Scope, withRow } from "./scope.ts";

function noteReading(merge: Merge, times: number, { context }: Scope): void {
  context.readings.set(merge, (context.readings.get(merge) ?? 0) + times);
}

export function countOf(merge: Merge, scope: Scope): ir.Expression {
  noteReading(merge, 2, scope);
  return helpers.countOf(merge.value);
}

/** `counted` says that they are read once more, for their number. */
export function recordsOf(block: Block, scope: Scope, counted = false): ir.Expression {
  const { merge, tag } = block;
  const held = scope.results.get(block);
  if (held) return held;
  noteReading(merge, scope.inLoop || counted ? 2 : 1, scope);
  if (merge.parent) return merge.value;
  // The block's own fields have no record yet.
  const site = { tag, merge, scope: withRow(scope, merge, "text") };
  return helpers.recordsOf(merge.value, merge.name, ...numbered(tag, "p").map(({ value }) => nameText(value, site)));
}

/** The records as the block's `ondata` and the hook `onData` leave them. */
export function editedRecords(block: Block, scope: Scope): ir.Expression {
  const { merge, sections } = block;
  const { context } = scope;
  let records = recordsOf(block, scope);
  if (context.recordsAreEdited && !merge.parent) return records;
  for (const { tag } of sections) {
    const name = context.page.attempt(tag, () => functionOf("ondata", tag, scope));
    if (name === undefined) continue;
    records = helpers.withOnData(records, merge.name, "functions", name);
    break;
  }
  const hasHook = usesPlugin("hooks", "onData", block.tag, context);
  return hasHook ? helpers.withOnData(records, merge.name, "hooks", "onData") : records;
}

/** A section, or a part of it, for one record. */
export function lowerSection(section: Section, merge: Merge, row: Row, outer: Scope, part?: Range): ir.Block {
  const { context } = outer;
  const span = context.page.span(section.tag);
  let scope = withRow(outer, merge, row);
  const setup: ir.Statement[] = [];
  for (const { merge: inner, column } of section.subBlocks) {
    if (row === "text") scope = assuming(scope, inner, false);
    else setup.push(ir.assign(span, inner.value, row === "blank" ? ir.list([]) : subRecords(row, column, inner)));
  }
  const zone = context.layout.zones.get(section);
  return [...setup, ...(zone ? context.lower(zone, scope, part) : [])];
}

function subRecords({ record, key }: Cursor, column: Parameter, { name }: Merge): ir.Expression {
  if (column.valueless) return ir.core.settled(helpers.recordsOf(helpers.wholeRecord(record, key), name));
  const optional = /^\((.*)\)$/s.exec(column.text)?.[1]?.trim();
  const read = optional === undefined ? helpers.subColumn : ir.core.member;
  return helpers.subRecords(ir.memberVia(read.export, record, optional ?? column.text), record, name);
}
