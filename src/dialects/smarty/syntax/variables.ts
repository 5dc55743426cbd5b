import { didYouMean, errorAt } from "../../../source/diagnostics.ts";
import { parseExpression } from "./operators.ts";
import type { Parser } from "./parser.ts";
import { constantText, type Expression, join, literal, type Special } from "./tree.ts";
import { ARGUMENTS, isKeyword, parseArguments } from "./values.ts";

const SPECIALS: readonly string[] = ["now", "template", "current_dir", "version", "capture", "ldelim", "rdelim"];
const REQUEST: readonly string[] = ["get", "post", "cookies", "server", "env", "session", "request"];
const COMMON_PROPERTIES: readonly string[] = ["index", "iteration", "first", "last", "total", "show"];

const LOOP_PROPERTIES: Readonly<Record<"foreach" | "section", readonly string[]>> = {
  foreach: COMMON_PROPERTIES,
  section: [...COMMON_PROPERTIES, "rownum", "index_prev", "index_next", "loop"],
};

/** `$name` with its keys, properties and method calls. */
export function parseVariable(parser: Parser): Expression {
  const start = parser.offset;
  const isReserved = parser.take(/\$smarty(?=[.[])/y);
  return parseAccesses(parser, isReserved ? parseReserved(parser, start) : parseBareVariable(parser));
}

function parseBareVariable(parser: Parser): Expression {
  const start = parser.offset;
  parser.expect("$");
  const name = parseComposedName(parser);
  const property = parser.take(/@\w+/y);
  return parser.variable(
    property && property !== "@value" ? join(name, literal(property)) : name,
    parser.spanFrom(start),
  );
}

/** A name in which tags may stand for parts: `row_{$i}`. */
function parseComposedName(parser: Parser): Expression {
  const parts: Expression[] = [];
  for (;;) {
    parser.checkChain(parts.length);
    const word = parser.take(/\w+/y);
    if (word) parts.push(literal(word));
    else if (!parser.peek(parser.close) && parser.peek(parser.open)) parts.push(parseEnclosed(parser));
    else return parts.length > 0 ? join(...parts) : parser.unexpected("a name");
  }
}

function parseEnclosed(parser: Parser): Expression {
  parser.take(parser.open);
  parser.skipSpace();
  const value = parseExpression(parser);
  parser.expect(parser.close);
  return value;
}

export function parseAccesses(parser: Parser, base: Expression): Expression {
  let object = base;
  for (let links = 0; !parser.peek(parser.close); links++) {
    parser.checkChain(links);
    const start = parser.offset;
    if (parser.take(/\[\s*\]/y)) object = { kind: "element", object, key: undefined, span: parser.spanFrom(start) };
    else if (parser.peek(/[.[]/y)) {
      object = { kind: "element", object, key: parseKey(parser), span: parser.spanFrom(start) };
    } else if (parser.take(/::\$?/y) ?? parser.takeSpaced("->")) {
      if (object.kind !== "class" && parser.text.startsWith("::", start)) object = { kind: "classOf", value: object };
      const name = parser.peek("$") ? parseBareVariable(parser) : parseComposedName(parser);
      object = parser.peek(ARGUMENTS)
        ? { kind: "method", object, name, args: parseArguments(parser) }
        : { kind: "property", object, name };
    } else break;
  }
  return object;
}

function parseKey(parser: Parser): Expression {
  if (parser.take(".")) {
    if (parser.peek("$")) return parseBareVariable(parser);
    if (parser.peek(parser.open)) return parseEnclosed(parser);
    const word = parser.take(/\w+/y) ?? parser.unexpected("a key");
    return literal(/^(0|[1-9]\d{0,14})$/.test(word) ? Number(word) : word);
  }
  parser.expect("[");
  parser.skipSpace();
  const key = parseSectionIndex(parser) ?? parseExpression(parser);
  parser.expect("]");
  return key;
}

/** `[i]` and `[i.index_next]`, where `i` is the name of a `{section}`. */
function parseSectionIndex(parser: Parser): Expression | undefined {
  const start = parser.offset;
  const [name, property = "index"] = parser.peek(/[A-Za-z_]\w*(?:\.\w+)?(?=\s*\])/y)?.split(".") ?? [];
  if (name === undefined || isKeyword(name)) return undefined;
  parser.take(/[\w.]+/y);
  return parser.variable(literal(`section.${name}@${property.toLowerCase()}`), parser.spanFrom(start));
}

/** What follows `$smarty`. */
function parseReserved(parser: Parser, start: number): Expression {
  const refuse = (reason: string, hint?: string): never => {
    throw errorAt(parser.spanFrom(start), "syntax", reason, hint);
  };
  const nextKey = (): Expression => (parser.peek(/[.[]/y) ? parseKey(parser) : parser.unexpected("a key"));
  const name = constantText(nextKey())?.toLowerCase() ?? refuse("the key after $smarty cannot be computed");
  if (SPECIALS.includes(name)) {
    parser.mentions.push(`$smarty.${name}`);
    return { kind: "special", name: name as Special };
  }
  if (REQUEST.includes(name)) return { kind: "context", name };
  if (name === "const") return { kind: "constant", name: nextKey() };
  if (name === "config") return parser.variable(join(literal("#"), nextKey()), parser.spanFrom(start));
  if (name === "foreach" || name === "section") {
    const loop = nextKey();
    const property = constantText(nextKey())?.toLowerCase() ?? "";
    const known = LOOP_PROPERTIES[name];
    if (!known.includes(property)) refuse(`a ${name} has no property "${property}"`, didYouMean(property, known));
    return parser.variable(join(literal(`${name}.`), loop, literal(`@${property}`)), parser.spanFrom(start));
  }
  if (name === "block") refuse("$smarty.block.parent and $smarty.block.child must each be a whole tag");
  if (name === "template_object") {
    throw errorAt(parser.spanFrom(start), "unsupported", "$smarty.template_object exists only in PHP");
  }
  const others = ["const", "config", "foreach", "section"];
  return refuse(`there is no $smarty.${name}`, didYouMean(name, [...SPECIALS, ...REQUEST, ...others]));
}

/** An expression or, where `=` follows a variable, an assignment to it. */
export function parseAssignmentOrExpression(parser: Parser): Expression {
  const start = parser.offset;
  const target = parseExpression(parser);
  if (!parser.takeSpaced(/=(?![=>])/y)) return target;
  const path: (Expression | undefined)[] = [];
  let base = target;
  for (; base.kind === "element"; base = base.object) path.unshift(base.key);
  if (base.kind !== "variable") {
    throw errorAt(parser.spanFrom(start), "syntax", "only a variable or an element of one can be assigned");
  }
  return { kind: "assignment", name: parser.assigned(base.name), path, value: parseExpression(parser) };
}
