import { withLineFeeds } from "../../../source/text.ts";
import type { Expression, Variable } from "../syntax.ts";
import { type Reader, WORD } from "./reader.ts";

const NUMBER = /-?\d+(?:\.\d+)?|-\.\d+/y;
const VARIABLE_NAME = /(?!:)[\w:-]*/y;
const ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t" };

/** A value with its attributes and operators. */
export function parseExpression(reader: Reader): Expression {
  return reader.unit.nested(reader.spanFrom(reader.at), () => {
    const quoted = /["']/.test(reader.peek());
    const first = parsePrimary(reader) ?? reader.expected("a value");
    const isBareWord = first.kind === "constant" && typeof first.value === "string" && !quoted;
    return isBareWord ? first : parseSuffixes(reader, first);
  });
}

/** As `parseExpression`, where the original takes nothing as null. */
export function parseOptional(reader: Reader): Expression {
  const missing = ["", ",", ")"].includes(reader.peek());
  return missing ? { kind: "constant", span: reader.spanFrom(reader.at), value: undefined } : parseExpression(reader);
}

function parsePrimary(reader: Reader): Expression | undefined {
  const next = reader.peek();
  const start = reader.at;
  if (next === "$") return parseVariable(reader);
  const constant = (value: string | number): Expression => ({ kind: "constant", span: reader.spanFrom(start), value });
  if (next === '"' || next === "'") return constant(parseString(reader, next));
  const number = reader.match(NUMBER);
  if (number !== undefined) return constant(Number(number) + 0);
  const name = reader.match(WORD);
  if (name === undefined) return undefined;
  if (!reader.acceptHere("(")) return constant(name);
  const args = parseArguments(reader);
  return { kind: "operation", span: reader.spanFrom(start), name, input: undefined, args };
}

function parseVariable(reader: Reader): Variable {
  const start = reader.at++;
  const anchor = reader.acceptHere("#") ? "global" : reader.acceptHere(":") ? "relative" : "root";
  const name = reader.match(VARIABLE_NAME) ?? reader.expected("the name of a variable");
  return { kind: "variable", span: reader.spanFrom(start), anchor, name };
}

/** The end of the tag closes a string too. */
function parseString(reader: Reader, quote: string): string {
  const piece = quote === '"' ? /[^"\\]+|\\.?/sy : /[^'\\]+|\\.?/sy;
  let written = "";
  reader.at++;
  for (let next = reader.match(piece); next !== undefined; next = reader.match(piece)) written += next;
  reader.acceptHere(quote);
  return withLineFeeds(written).replace(/\\([nrt\\"'}])/g, (_, escaped: string) => ESCAPES[escaped] ?? escaped);
}

function parseArguments(reader: Reader): Expression[] {
  const args: Expression[] = [];
  if (reader.accept(")")) return args;
  do args.push(parseOptional(reader));
  while (reader.accept(","));
  if (!reader.accept(")")) reader.expected('"," or ")"', "inside a string, write } as \\}");
  return args;
}

function parseSuffixes(reader: Reader, value: Expression): Expression {
  const longer = parseSuffix(reader, value);
  return longer ? reader.unit.nested(longer.span, () => parseSuffixes(reader, longer)) : value;
}

function parseSuffix(reader: Reader, object: Expression): Expression | undefined {
  if (reader.accept("|")) {
    while (reader.accept("|"));
    const start = reader.at;
    const name = /\d/.test(reader.peek()) ? undefined : reader.word();
    if (name === undefined) return reader.expected("the name of an operator");
    const args = reader.acceptHere("(") ? parseArguments(reader) : [];
    return { kind: "operation", span: reader.spanFrom(start), name, input: object, args };
  }
  if (object.kind === "constant") return undefined;
  const start = reader.at;
  if (reader.accept(".")) {
    // `$list.1.2` has the one key 1.2, as in the original.
    const key = parsePrimary(reader);
    return key ? { kind: "attribute", span: reader.spanFrom(start), object, key } : object;
  }
  if (!reader.accept("[")) return undefined;
  const key = parseExpression(reader);
  if (!reader.accept("]") && reader.peek() !== "") reader.expected('"]"');
  return { kind: "attribute", span: reader.spanFrom(start), object, key };
}
