import * as ir from "../../../ir/index.ts";
import type { Span } from "../../../source/source.ts";
import type { Block, Section } from "../layout/model.ts";
import { has, parameterOf } from "../syntax/tag.ts";
import { lowerCondition } from "./condition.ts";
import { Groups } from "./groups.ts";
import { lowerInterleaved } from "./interleaved.ts";
import { editedRecords, lowerSection } from "./records.ts";
import { helpers } from "./runtime.ts";
import { both, type Cursor, either, negated, type Scope, type Test, withRow } from "./scope.ts";
import { type Sections, sortSections } from "./sections.ts";
import { lowerSerial } from "./serial.ts";

/** The inside of a block's loop. */
export interface Loop {
  readonly block: Block;
  readonly sections: Sections;
  readonly span: Span;
  readonly cursor: Cursor;
  /** From 0. */
  readonly index: ir.Local;
  readonly scope: Scope;
}

/** A block whose merge is known to happen. */
export function lowerBlock(block: Block, scope: Scope): ir.Block {
  const { page, extension } = scope.context;
  const { merge, start, end } = block;
  const span = page.span(block.tag);
  if (merge.kind === "text") return [ir.print(span, merge.value, "none")];
  const body = lowerInterleaved(block, scope) ?? lowerLoop(block, span, scope);
  return extension.block?.({ name: merge.name, range: { start, end }, span }, body) ?? body;
}

function lowerLoop(block: Block, span: Span, outer: Scope): ir.Block {
  const { merge } = block;
  const sections = sortSections(block);
  const [record, key, index, ahead] = [
    ir.local(`${merge.name}_record`),
    ir.local("key"),
    ir.local("index"),
    ir.local("ahead"),
  ];
  const looksAhead =
    sections.groups.length + sections.bounds.length > 0 || sections.normal.some(({ slots }) => slots[0]);
  const cursor = { record, key: looksAhead ? ir.field(ahead, "key") : key, number: ir.binary(index, "+", 1) };
  const loop: Loop = { block, sections, span, cursor, index, scope: { ...outer, certain: false, inLoop: true } };
  const groups = new Groups(loop, ahead);

  const records = editedRecords(block, outer);
  const setup: ir.Statement[] = [];
  const turn = [...groups.headers(), ...lowerTurn(loop, groups, setup), ...groups.footers()];
  const parts = looksAhead
    ? { collection: ahead, value: record, index }
    : { collection: records, value: record, key, index };
  const { noData } = sections;
  return [
    ...(looksAhead ? [ir.assign(span, ahead, helpers.lookAhead(records))] : []),
    ...setup,
    ...groups.setup,
    ir.each(span, parts, [...groups.advance, ...turn]),
    ...(noData
      ? [ir.when(span, ir.binary(index, "<", 0), lowerSection(noData, merge, "text", { ...outer, certain: false }))]
      : []),
  ];
}

/** What one record shows between headers and footers. A serial section has its turn to itself. */
function lowerTurn(loop: Loop, groups: Groups, setup: ir.Statement[]): ir.Block {
  const { block, sections, span, cursor, index, scope } = loop;
  const { normal } = sections;
  // A serial section keeps its turn until it is full, so turns are counted apart from records.
  const turns = normal.some(({ slots }) => slots[0]) && normal.length > 1 ? ir.local("turns") : index;
  const passTurn = turns === index ? [] : [ir.assign(span, turns, ir.binary(turns, "+", 1))];
  if (turns !== index) setup.push(ir.assign(span, turns, 0));

  const [serials, plain]: [ir.Branch[], ir.Branch[]] = [[], []];
  for (const [position, section] of normal.entries()) {
    const test = ir.binary(ir.binary(turns, "%", normal.length), "===", position);
    const serial = section.slots[0] && lowerSerial(section, loop, groups.breaksAfter(), passTurn);
    for (const statement of serial?.setup ?? []) setup.push(statement);
    if (serial) serials.push({ span, test, body: serial.turn });
    else plain.push({ span, test, body: lowerSection(section, block.merge, cursor, scope) });
  }
  const last = plain.pop();
  if (!last && serials[0]) return [ir.choose(span, serials.slice(1), serials[0].body)];
  const own = last ? [ir.choose(span, [...groups.bounds(), ...plain], last.body)] : [];
  return [ir.choose(span, serials, [...withConditionals(own, loop), ...passTurn])];
}

/** Adds the sections with `when` or `default`. Those before the first normal section come out in reverse order. */
function withConditionals(normal: ir.Block, { block, sections, span, cursor, scope }: Loop): ir.Block {
  const { conditional, fallback } = sections;
  if (conditional.length === 0) return normal;
  const { merge } = block;
  const several = block.sections.some(({ tag }) => has(tag, "several"));
  const testOf = ({ tag }: Section): ir.Expression => {
    const condition = parameterOf(tag, "when");
    return condition
      ? lowerCondition(condition, { tag, merge, scope: withRow(scope, merge, cursor) })
      : ir.literal(true);
  };
  const spanOf = ({ tag }: Section): Span => scope.context.page.span(tag);
  const bodyOf = (section: Section): ir.Block => lowerSection(section, merge, cursor, scope);
  const candidates = fallback ? [...conditional, fallback] : conditional;
  const isBefore = ({ start }: Section): boolean => start < (sections.normal[0]?.start ?? Number.POSITIVE_INFINITY);

  if (!several && (candidates.every(isBefore) || !candidates.some(isBefore))) {
    const chain = ir.choose(
      span,
      candidates.map((section) => ({ span: spanOf(section), test: testOf(section), body: bodyOf(section) })),
    );
    return candidates.every(isBefore) ? [chain, ...normal] : [...normal, chain];
  }
  const found = ir.local("found");
  const tests = [ir.assign(span, found, false)];
  const [before, after]: [ir.Statement[], ir.Statement[]] = [[], []];
  for (const section of candidates) {
    const shown = ir.local("shown");
    const isOpen: Test = (several && section !== fallback) || negated(found);
    tests.push(
      ir.assign(spanOf(section), shown, both(isOpen, testOf(section))),
      ir.assign(span, found, either(found, shown)),
    );
    (isBefore(section) ? before : after).push(ir.when(span, shown, bodyOf(section)));
  }
  return [...tests, ...before.reverse(), ...normal, ...after];
}
