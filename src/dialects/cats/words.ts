import manifest from "../../../package.json" with { type: "json" };
import { REQUEST_WORDS } from "../../../runtime/cats/request.ts";
import { SLICE_WORDS } from "../../../runtime/cats/slices.ts";
import { TIME_WORDS } from "../../../runtime/cats/time.ts";
import * as ir from "../../ir/index.ts";
import type { Span } from "../../source/source.ts";
import { helpers } from "./runtime.ts";
import type { Token, Wrapper } from "./scan.ts";

/** The `*name*` words that describe this package. */
const PACKAGE_WORDS: ReadonlyMap<string, string> = new Map([
  ["author", "The ninelives authors"],
  ["created", "2026.12.20"],
  ["modified", "2026.12.20"],
  ["distribute", `npm:${manifest.name}`],
  ["email", ""],
  ["name", manifest.name],
  ["release", "release"],
  ["status", "open source"],
  ["version", manifest.version],
]);

/** Holds a parameter or keyword between its test and its output. */
const value: ir.Local = ir.local("value");

const POSITION_WORDS: readonly string[] = ["recordnum", "rownum", "colnum"];

/** The record loop's variables, where a template is inside it. */
export interface Cursor {
  readonly record: ir.Local;
  /** Of the record among those shown, of its row and of its column; all from 0. */
  readonly index: ir.Local;
  readonly row: ir.Local;
  readonly column: ir.Local;
  /** Whether the first record has the field, which is asked once, before the loop. */
  hasField(name: string): ir.Local;
}

export interface Place {
  readonly page: ir.Local;
  /** The parameters that the `cats.ini` files set. */
  readonly defaults: ReadonlyMap<string, string>;
  readonly cursor?: Cursor;
  /** What `$word$` inserts, where it names a template that may be used here. */
  template(word: string, span: Span): ir.Block | undefined;
  /** Notes a word that was lowered. */
  uses(wrapper: Wrapper, word: string): void;
}

export interface Meaning {
  /** Whether the word is defined; evaluated before `output` runs. */
  readonly defined: ir.Expression;
  readonly output: ir.Block;
}

export function mayBeDefined(wrapper: Wrapper, word: string, inRecord: boolean): boolean {
  switch (wrapper) {
    case "%":
      return inRecord;
    case ":":
      return TIME_WORDS.has(word);
    case "*":
      return PACKAGE_WORDS.has(word) || Object.hasOwn(REQUEST_WORDS, word);
    case "#":
      return Object.hasOwn(SLICE_WORDS, word) || (inRecord && POSITION_WORDS.includes(word));
    case "!":
    case "$":
      return true;
  }
}

export function meaningOf(wrapper: Wrapper, { word, span }: Token, place: Place): Meaning {
  const { page, cursor } = place;
  const always = (value: ir.Operand): Meaning => ({ defined: ir.literal(true), output: [ir.print(span, value)] });
  const ifSet = (lookup: ir.Expression): Meaning => {
    return { defined: ir.binary(ir.assignment(value, lookup), "!==", undefined), output: [ir.print(span, value)] };
  };
  const inserted = wrapper === "$" ? place.template(word, span) : undefined;
  if (inserted) return { defined: ir.literal(true), output: inserted };
  place.uses(wrapper, word);
  switch (wrapper) {
    case "%":
      return {
        defined: ir.expression(cursor?.hasField(word)),
        output: [ir.print(span, ir.member(cursor?.record, word))],
      };
    case "!":
      return ifSet(helpers.overridden(ir.member(ir.field(page, "params"), word), place.defaults.get(word)));
    case "$":
      return ifSet(helpers.keyword(page, word));
    case ":":
      return always(helpers.timeWord(page, word));
    case "*":
      return always(PACKAGE_WORDS.get(word) ?? helpers.requestWord(page, word));
    case "#":
      return always((cursor && positionOf(word, page, cursor)) ?? helpers.sliceWord(page, word));
  }
}

function positionOf(word: string, page: ir.Local, cursor: Cursor): ir.Expression | undefined {
  if (word === "recordnum")
    return ir.binary(ir.binary(ir.field(ir.field(page, "query"), "offset"), "+", cursor.index), "+", 1);
  return POSITION_WORDS.includes(word) ? ir.binary(word === "rownum" ? cursor.row : cursor.column, "+", 1) : undefined;
}
