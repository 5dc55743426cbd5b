import { TemplateError } from "../../../../runtime/errors.ts";
import * as ir from "../../../ir/index.ts";
import { timeOf } from "../layout/model.ts";
import { contains, type Range } from "../ranges.ts";
import { splitPhrase } from "../syntax/phrase.ts";
import { tagsIn } from "../syntax/tag.ts";
import type { Loop } from "./block.ts";
import { phraseValue } from "./phrase.ts";
import { printableValue, readRecord } from "./read.ts";
import { lowerSection } from "./records.ts";
import { both, type Cursor, either, raise, type Test, withRow } from "./scope.ts";
import type { Grouped } from "./sections.ts";
import { textOf } from "./value.ts";

/** Whether the current record is the first of its group, and whether it is the last. */
interface Edges {
  readonly starts: ir.Local;
  readonly ends: ir.Local;
}

/** The groups of one loop. Each criterion is evaluated once per record, one record ahead. */
export class Groups {
  /** Before the loop. */
  readonly setup: ir.Statement[] = [];
  /** At the start of each turn. */
  readonly advance: ir.Statement[] = [];
  readonly isLast: ir.Expression;
  readonly #loop: Loop;
  readonly #following: Cursor;
  readonly #edges = new Map<string, Edges>();

  /** `ahead` holds the loop's `LookAhead`. */
  constructor(loop: Loop, ahead: ir.Local) {
    this.#loop = loop;
    this.isLast = ir.field(ahead, "isLast");
    const number = ir.binary(loop.index, "+", 2);
    this.#following = { record: ir.field(ahead, "following"), key: ir.field(ahead, "followingKey"), number };
  }

  /** A header also brings those after it. */
  headers(): ir.Block {
    let due: Test = false;
    return this.#loop.sections.groups.flatMap((group) => {
      if (group.kind !== "headergrp" && group.kind !== "parentgrp") return [];
      due = either(due, this.#edgesOf(group).starts);
      return [this.#show(group, due, this.#partsOf(group).head)];
    });
  }

  /** A footer also brings the footers before it. A splitter neither brings nor is brought. */
  footers(): ir.Block {
    const closing = this.#loop.sections.groups.filter(
      (group) => group.kind !== "headergrp" && this.#partsOf(group).foot,
    );
    let due: Test = false;
    const lastFirst = closing.sort((first, second) => second.section.end - first.section.end);
    return lastFirst
      .map((group) => {
        const { ends } = this.#edgesOf(group);
        if (group.kind === "splittergrp") return this.#show(group, both(ir.not(this.isLast), ends), group.section);
        due = either(due, ends);
        return this.#show(group, due, this.#partsOf(group).foot);
      })
      .reverse();
  }

  /** Whether a header, a footer or the end of the data follows this record. */
  breaksAfter(): Test {
    return this.#loop.sections.groups.reduce(
      (test: Test, group) => either(test, this.#edgesOf(group).ends),
      this.isLast,
    );
  }

  /** The sections that stand in for the normal one. One for a single record goes before the others. */
  bounds(): ir.Branch[] {
    const { sections, block, cursor, scope, span } = this.#loop;
    const singleFirst = sections.bounds.toSorted(
      (a, b) => Number(b.kind === "singleingrp") - Number(a.kind === "singleingrp"),
    );
    return singleFirst.map((bound) => {
      const { starts, ends } = this.#edgesOf(bound);
      const test =
        bound.kind === "singleingrp" ? ir.logical(starts, "&&", ends) : bound.kind === "firstingrp" ? starts : ends;
      return { span, test, body: lowerSection(bound.section, block.merge, cursor, scope) };
    });
  }

  #show({ section }: Grouped, test: Test, part: Range | undefined): ir.Statement {
    const { block, cursor, scope, span } = this.#loop;
    return ir.when(span, test, lowerSection(section, block.merge, cursor, scope, part));
  }

  /** A parent is a header up to the first section in it, and a footer after the last. */
  #partsOf({ kind, section }: Grouped): { readonly head: Range; readonly foot?: Range } {
    if (kind !== "parentgrp") return { head: section, foot: section };
    const inner = this.#loop.block.sections.filter((other) => other !== section && contains(section, other));
    if (!inner[0]) return { head: section };
    const end = inner.reduce((last, other) => Math.max(last, other.end), 0);
    return { head: { start: section.start, end: inner[0].start }, foot: { start: end, end: section.end } };
  }

  #edgesOf(group: Grouped): Edges {
    const known = this.#edges.get(group.criterion.text);
    if (known) return known;
    const { cursor, index, scope } = this.#loop;
    const span = scope.context.page.span(group.section.tag);
    const name = group.criterion.text.replace(/\W+/g, "_").slice(0, 20);
    const [starts, ends, own, next] = ["starts", "ends", "group", "next"].map((role) =>
      ir.local(`${name}_${role}`),
    ) as [ir.Local, ir.Local, ir.Local, ir.Local];
    this.setup.push(ir.assign(span, ends, true), ir.assign(span, next, ""));
    this.advance.push(
      ir.assign(span, starts, ends),
      ir.assign(span, own, ir.conditional(ir.binary(index, "===", 0), this.#criterion(group, cursor), next)),
      ir.assign(span, next, ir.conditional(this.isLast, undefined, this.#criterion(group, this.#following))),
      ir.assign(span, ends, ir.binary(own, "!==", next)),
    );
    this.#edges.set(group.criterion.text, { starts, ends });
    return { starts, ends };
  }

  /** The name of a column, or text made of the block's own fields. */
  #criterion({ kind, section: { tag }, criterion }: Grouped, cursor: Cursor): ir.Expression {
    const { merge } = this.#loop.block;
    const scope = withRow(this.#loop.scope, merge, cursor);
    const site = { tag, merge, scope };
    const owners = tagsIn(criterion.value).map((inner) => ({ inner, owner: scope.context.merges.of(inner) }));
    if (owners.some(({ owner }) => owner === merge))
      return textOf(phraseValue(criterion.value, site, { asName: true }));
    if (owners.some(({ inner, owner }) => !owner || timeOf(inner, owner) > timeOf(tag, merge))) {
      const hint = "use an onload field, which is merged before the block";
      return raise(new TemplateError("bad-argument", `${kind}=${criterion.text} names no column`, hint), tag, scope);
    }
    return ir.core.toText(printableValue(readRecord(cursor, splitPhrase(criterion.value, "."), site)));
  }
}
