import { errorAt } from "../../../source/diagnostics.ts";
import type { Expression, ForeachHead, ForHead, Parameter, Sequence, WhileHead } from "../syntax.ts";
import { parseExpression, parseOptional } from "./expression.ts";
import type { Reader } from "./reader.ts";

// What stands between a function's name and the end of its tag.

const SIGIL_ALLOWED: ReadonlySet<string> = new Set(["let", "default", "set", "def", "undef"]);
const HINTS: ReadonlyMap<string, string> = new Map([
  ["if", "write and( $a, $b ), or( $a, $b ) and not( $a )"],
  ["else", "write {elseif $test}"],
]);
const STRAY_BRACE = "put styles and scripts between {literal} and {/literal}";

export function parseParameters(reader: Reader, tag: string): Parameter[] {
  const parameters: Parameter[] = [];
  while (reader.peek() !== "") {
    const start = reader.at;
    const sigil = SIGIL_ALLOWED.has(tag) && reader.accept("$");
    if (!sigil && (tag === "def" || tag === "undef")) reader.expected("a $variable");
    const name =
      reader.word() ?? reader.expected("a name", SIGIL_ALLOWED.has(tag) ? undefined : (HINTS.get(tag) ?? STRAY_BRACE));
    const span = reader.spanFrom(start);
    const hasValue = tag !== "undef" && reader.accept("=");
    if (tag === "def" && !hasValue) reader.expected('"="');
    const value: Expression = hasValue ? parseOptional(reader) : { kind: "constant", span, value: true };
    parameters.push({ span, name, sigil, value });
  }
  if (tag === "def" && parameters.length === 0) reader.expected("a $variable");
  return parameters;
}

/** The original reads parameters after the test and ignores them. */
export function parseTest(reader: Reader): Expression {
  const test = parseExpression(reader);
  if (/[^\w-]/.test(reader.peek()))
    reader.expected("the end of the tag", "compare with operators: eq( $a, $b ), $a|gt( 1 )");
  parseIgnored(reader, "if");
  return test;
}

export function parseIgnored(reader: Reader, tag: string): void {
  const [first] = parseParameters(reader, tag);
  if (first)
    reader.unit.warn(errorAt(first.span, "bad-argument", `{${tag}} ignores "${first.name}" and all that follows it`));
}

export function parseForeach(reader: Reader): ForeachHead {
  const collection = parseExpression(reader);
  const first = parseAlias(reader);
  const second = reader.accept("=>") ? parseTarget(reader) : undefined;
  let head: ForeachHead = { form: "foreach", collection, key: second && first, value: second ?? first };
  while (reader.peek() !== "") {
    const start = reader.at;
    const option = reader.word();
    if (option === "max" || option === "offset") head = { ...head, [option]: parseOptional(reader) };
    else if (option === "reverse") head = { ...head, reverse: true };
    else if (option === "sequence") head = { ...head, sequence: parseSequence(reader) };
    else {
      reader.at = start;
      reader.expected("sequence, offset, max or reverse");
    }
  }
  return head;
}

export function parseFor(reader: Reader): ForHead {
  const first = parseExpression(reader);
  reader.keyword("to");
  const last = parseExpression(reader);
  const counter = parseAlias(reader);
  return { form: "for", first, last, counter, sequence: parseEnding(reader) };
}

/** For `do`, the reader is that of the end tag. */
export function parseWhile(reader: Reader, form: WhileHead["form"]): WhileHead {
  if (form === "do") reader.keyword("while");
  const test = parseExpression(reader);
  return { form, test, sequence: parseEnding(reader) };
}

function parseEnding(reader: Reader): Sequence | undefined {
  if (reader.peek() === "") return undefined;
  reader.keyword("sequence");
  const sequence = parseSequence(reader);
  reader.end();
  return sequence;
}

function parseSequence(reader: Reader): Sequence {
  const values = parseExpression(reader);
  return { values, name: parseAlias(reader) };
}

function parseAlias(reader: Reader): string {
  reader.keyword("as");
  return parseTarget(reader);
}

/** Of a loop's variable, only the last name counts: it always lives at the template's root. */
function parseTarget(reader: Reader): string {
  if (reader.peek() !== "$") reader.expected("a $variable");
  let target = parseExpression(reader);
  while (target.kind === "attribute") target = target.object;
  if (target.kind !== "variable") return reader.expected("a $variable without operators");
  return target.name.slice(target.name.lastIndexOf(":") + 1);
}
