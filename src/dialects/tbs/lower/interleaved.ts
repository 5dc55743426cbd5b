import * as ir from "../../../ir/index.ts";
import { errorAt } from "../../../source/diagnostics.ts";
import { type Block, type Section, timeOf } from "../layout/model.ts";
import { has } from "../syntax/tag.ts";
import { lowerBlock } from "./block.ts";
import { editedRecords, lowerSection } from "./records.ts";
import { helpers } from "./runtime.ts";
import { assuming, type Cursor, happens, mayBranch, type Scope, withRow } from "./scope.ts";
import { sortSections } from "./sections.ts";

/** The block's one section, where it has only a normal one. */
function onlySection(block: Block): Section | undefined {
  const [section, ...others] = block.sections;
  const isPlain = section && others.length === 0 && sortSections(block).normal[0] && !has(section.tag, "serial");
  return isPlain && section.subBlocks.length === 0 && !has(section.tag, "parallel") ? section : undefined;
}

/**
 * A block that is merged after the one around it, and has no `p1`, finds a copy of its section in each outer record,
 * and takes them all for its own alternating sections. So the two lists run side by side, in one copy of the text
 * around the inner block. Undefined where that is not the case, or the sections are not plain ones.
 */
export function lowerInterleaved(outer: Block, scope: Scope): ir.Block | undefined {
  const { layout, page, unit } = scope.context;
  const outerSection = onlySection(outer);
  const children = (outerSection && layout.zones.get(outerSection)?.children) ?? [];
  const blocks = children.flatMap(({ role }) => (role.kind === "block" ? [role.block] : []));
  const [inner, ...others] = blocks.filter(
    ({ merge, tag }) => !merge.parent && !has(tag, "p1") && timeOf(tag, merge) > timeOf(outer.tag, outer.merge),
  );
  const innerSection = inner?.merge.kind === "block" && others.length === 0 ? onlySection(inner) : undefined;
  if (!outerSection || !inner || !innerSection || happens(inner.merge, scope) === false || !mayBranch(scope))
    return undefined;
  const span = page.span(inner.tag);
  if (inner.start > outer.start || inner.end < outer.end) {
    const reason = `"${inner.merge.name}" is merged after "${outer.merge.name}", so it is not repeated for each of its records`;
    unit.warn(errorAt(span, "bad-argument", reason, "add p1 to the inner block"));
  }

  const [all, records, count] = [ir.local("all"), ir.local(outer.merge.name), ir.local("count")];
  const outerAt = (position: ir.Operand): Cursor => ({
    record: ir.field(records, position),
    key: helpers.keyAt(ir.core.keysOf(all), position),
    number: ir.binary(position, "+", 1),
  });
  const around = (position: ir.Operand, inside: Scope, start: number, end: number): ir.Block =>
    lowerSection(outerSection, outer.merge, outerAt(position), inside, { start, end });
  const [record, key, index] = [ir.local(`${inner.merge.name}_record`), ir.local("key"), ir.local("index")];
  const merged = assuming(scope, inner.merge, true);
  const turn = withRow({ ...merged, inLoop: true }, outer.merge, outerAt(ir.binary(index, "%", count)));
  const sideBySide = [
    ir.assign(span, all, ir.core.settled(editedRecords(outer, scope))),
    ir.assign(span, records, ir.core.listOf(all)),
    ir.assign(span, count, ir.field(records, "length")),
    ir.when(span, ir.binary(count, ">", 0), [
      ...around(0, merged, outer.start, inner.start),
      ir.each(
        span,
        { collection: editedRecords(inner, withRow(merged, outer.merge, outerAt(0))), value: record, key, index },
        lowerSection(innerSection, inner.merge, { record, key, number: ir.binary(index, "+", 1) }, turn),
      ),
      ...around(ir.binary(count, "-", 1), merged, inner.end, outer.end),
    ]),
  ];
  const test = happens(inner.merge, scope);
  return test === true
    ? sideBySide
    : [ir.when(span, test, sideBySide, lowerBlock(outer, assuming(scope, inner.merge, false)))];
}
