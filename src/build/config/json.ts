import type * as acorn from "acorn";
import { errorAt } from "../../source/diagnostics.ts";
import type { Source, Span } from "../../source/source.ts";
import { keyOf, loadAcorn } from "../javascript.ts";

/** A JSON value that knows its place, so that a wrong option can be pointed at. */
export interface Json {
  readonly value: unknown;
  readonly span: Span;
  readonly items?: readonly Json[];
  readonly members?: readonly JsonMember[];
}

export interface JsonMember {
  readonly key: string;
  readonly keySpan: Span;
  readonly json: Json;
}

/** Reads JSON as people write it in config files: with comments and trailing commas. */
export function parseJson(source: Source): Json {
  const refuse = (offset: number, reason: string): never => {
    throw errorAt(source.span(Math.min(offset, source.text.length)), "bad-option", reason);
  };
  // The brackets make the text one expression, and shift every offset by one.
  const spanOf = (node: acorn.Node): Span => source.span(node.start - 1, node.end - 1);

  const read = (node: acorn.AnyNode): Json => {
    const span = spanOf(node);
    if (node.type === "Literal" && !node.regex && !node.bigint) return { value: node.value, span };
    if (node.type === "UnaryExpression" && node.operator === "-") {
      const { value } = read(node.argument);
      if (typeof value === "number") return { value: -value, span };
    }
    if (node.type === "ArrayExpression") {
      const items = node.elements.map((item) => (item ? read(item) : refuse(span.start, "this list has a gap")));
      return { value: items.map(({ value }) => value), span, items };
    }
    if (node.type !== "ObjectExpression") return refuse(span.start, "this is not JSON; is it missing its quotes?");
    const members = new Map<string, JsonMember>();
    for (const property of node.properties) {
      if (property.type !== "Property" || property.computed) return refuse(property.start - 1, "this is not JSON");
      const key = keyOf(property.key);
      if (members.has(key)) refuse(property.start - 1, `"${key}" is set twice`);
      members.set(key, { key, keySpan: spanOf(property.key), json: read(property.value) });
    }
    const value = Object.fromEntries(Array.from(members, ([key, { json }]) => [key, json.value]));
    return { value, span, members: [...members.values()] };
  };

  let program: acorn.Program;
  try {
    program = loadAcorn().parse(`(${source.text}\n)`, { ecmaVersion: "latest" });
  } catch (error) {
    const { pos, message } = error as SyntaxError & { pos: number };
    return refuse(pos - 1, `this is not JSON: ${message.replace(/ \(\d+:\d+\)$/, "").toLowerCase()}`);
  }
  const [statement, ...rest] = program.body;
  const isOneValue = statement?.type === "ExpressionStatement" && rest.length === 0;
  return isOneValue ? read(statement.expression) : refuse(0, "this is not JSON");
}
