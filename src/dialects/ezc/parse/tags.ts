import type { Span } from "../../../source/source.ts";
import type { Binding, Cache, CycleMove, Declaration, Expression, Include, Tag } from "../syntax.ts";
import { LITERAL_WORDS, parseExpression, parseString } from "./expression.ts";
import type { Scanner } from "./scanner.ts";

/** Reads what follows a tag's name, up to its closing brace. */
type TagParser = (scanner: Scanner, span: Span) => Tag;

const clause = (scanner: Scanner, keyword: string): Expression | undefined =>
  scanner.keyword(keyword) ? parseExpression(scanner) : undefined;

function expectString(scanner: Scanner): string {
  const text = parseString(scanner);
  if (text === undefined) throw scanner.expected("a string");
  return text;
}

function declaration(kind: Declaration["kind"]): TagParser {
  return (scanner, span) => ({
    kind,
    span,
    variables: scanner.commaSeparated(() => ({
      ...scanner.variableName(),
      value: scanner.eat("=") ? parseExpression(scanner) : undefined,
    })),
  });
}

function cycleMove(kind: CycleMove["kind"]): (scanner: Scanner, span: Span) => CycleMove {
  return (scanner, span) => ({ kind, span, cycles: scanner.commaSeparated(() => scanner.variableName()) });
}

function parseForeach(scanner: Scanner, span: Span): Tag {
  const collection = parseExpression(scanner);
  if (!scanner.keyword("as")) throw scanner.expected('"as"');
  const first = scanner.variableName();
  const [key, value] = scanner.eat("=>") ? [first, scanner.variableName()] : [undefined, first];
  const moves: CycleMove[] = [];
  for (;;) {
    const kind = (["increment", "decrement"] as const).find((word) => scanner.keyword(word));
    if (!kind) break;
    moves.push(cycleMove(kind)(scanner, span));
  }
  const offset = clause(scanner, "offset");
  return { kind: "foreach", span, collection, key, value, moves, offset, limit: clause(scanner, "limit"), body: [] };
}

function parseDelimiter(scanner: Scanner, span: Span): Tag {
  const modulo = clause(scanner, "modulo");
  return { kind: "delimiter", span, modulo, remainder: modulo && clause(scanner, "is"), body: [] };
}

function parseCaseValue(scanner: Scanner): Expression {
  const value = parseExpression(scanner);
  const isNegative = value.kind === "unary" && value.operator === "-" && value.operand.kind === "literal";
  if (isNegative || value.kind === "literal" || value.kind === "array") return value;
  throw scanner.error("a {case} takes literal values only", "use {if} and {elseif}", value.span.start);
}

/** `$name`, or `expression as $name`. */
function parseBinding(scanner: Scanner): Binding {
  const value = parseExpression(scanner);
  if (scanner.keyword("as")) return { ...scanner.variableName(), value };
  if (value.kind === "variable" && value.steps.length === 0) return { name: value.name, span: value.span, value };
  throw scanner.expected('"as" and a name for the value');
}

function parseInclude(scanner: Scanner, span: Span): Tag {
  const parseReceived = (): Include["receive"][number] => {
    const returned = scanner.variableName();
    return { ...returned, target: scanner.keyword("as") ? scanner.variableName() : returned };
  };
  const template = parseExpression(scanner);
  const send = scanner.keyword("send") ? scanner.commaSeparated(() => parseBinding(scanner)) : [];
  const receive = scanner.keyword("receive") ? scanner.commaSeparated(parseReceived) : [];
  return { kind: "include", span, template, send, receive };
}

function cache(kind: Cache["kind"]): TagParser {
  return (scanner, span) => {
    const early = clause(scanner, "ttl");
    const keys = scanner.keyword("keys") ? scanner.commaSeparated(() => parseExpression(scanner)) : [];
    return { kind, span, keys, ttl: early ?? clause(scanner, "ttl"), body: [] };
  };
}

function parseTranslation(scanner: Scanner, span: Span): Tag {
  const text = expectString(scanner);
  const values: Binding[] = [];
  let context: string | undefined;
  let comment: string | undefined;
  let position = 0;
  const parseValue = (): void => {
    const first = parseExpression(scanner);
    if (!scanner.eat("=>")) {
      values.push({ name: `${++position}`, span: first.span, value: first });
      return;
    }
    const key = first.kind === "literal" ? first.value : undefined;
    if (typeof key !== "string" && !Number.isInteger(key)) {
      throw scanner.error("the key of a value in {tr} is a string or an integer", undefined, first.span.start);
    }
    if (/^\d+$/.test(`${key}`)) position = Number(key);
    values.push({ name: `${key}`, span: first.span, value: parseExpression(scanner) });
  };
  for (;;) {
    if (context === undefined && scanner.keyword("context")) context = expectString(scanner);
    else if (comment === undefined && scanner.keyword("comment")) comment = expectString(scanner);
    else if (scanner.keyword("vars")) scanner.commaSeparated(parseValue);
    else return { kind: "tr", span, text, context, comment, values };
  }
}

function parseCharset(scanner: Scanner, span: Span): Tag {
  expectString(scanner);
  return { kind: "charset", span };
}

export const TAGS: ReadonlyMap<string, TagParser> = new Map<string, TagParser>([
  ["var", declaration("var")],
  ["use", declaration("use")],
  ["cycle", declaration("cycle")],
  ["increment", cycleMove("increment")],
  ["decrement", cycleMove("decrement")],
  ["reset", cycleMove("reset")],
  ["raw", (scanner, span) => ({ kind: "output", span, value: parseExpression(scanner), isRaw: true })],
  ["literal", (_, span) => ({ kind: "verbatim", span, text: "" })],
  ["ldelim", (_, span) => ({ kind: "text", span, text: "{", isBrace: true })],
  ["rdelim", (_, span) => ({ kind: "text", span, text: "}", isBrace: true })],
  [
    "if",
    (scanner, span) => ({
      kind: "if",
      span,
      branches: [{ kind: "branch", span, test: parseExpression(scanner), body: [] }],
    }),
  ],
  ["elseif", (scanner, span) => ({ kind: "branch", span, test: parseExpression(scanner), body: [] })],
  ["else", (_, span) => ({ kind: "branch", span, test: undefined, body: [] })],
  ["switch", (scanner, span) => ({ kind: "switch", span, subject: parseExpression(scanner), body: [] })],
  [
    "case",
    (scanner, span) => ({
      kind: "case",
      span,
      values: scanner.commaSeparated(() => parseCaseValue(scanner)),
      body: [],
    }),
  ],
  ["default", (_, span) => ({ kind: "default", span, values: [], body: [] })],
  ["foreach", parseForeach],
  ["while", (scanner, span) => ({ kind: "while", span, test: parseExpression(scanner), body: [] })],
  ["delimiter", parseDelimiter],
  ["break", (_, span) => ({ kind: "break", span })],
  ["continue", (_, span) => ({ kind: "continue", span })],
  ["skip", (_, span) => ({ kind: "skip", span })],
  ["capture", (scanner, span) => ({ kind: "capture", span, target: scanner.variableName(), body: [] })],
  ["include", parseInclude],
  [
    "return",
    (scanner, span) => ({ kind: "return", span, values: scanner.commaSeparated(() => parseBinding(scanner)) }),
  ],
  ["cache_block", cache("cache_block")],
  ["cache_template", cache("cache_template")],
  ["dynamic", (_, span) => ({ kind: "dynamic", span, body: [] })],
  ["tr", parseTranslation],
  ["tr_context", (scanner, span) => ({ kind: "tr_context", span, context: expectString(scanner) })],
  ["charset", parseCharset],
]);

/** Whether a word that has just been read begins a value, and so is not the name of a block or a parameter. */
export function beginsValue(scanner: Scanner, word: string): boolean {
  return LITERAL_WORDS.has(word) || word === "array" || scanner.sees("(");
}

export function parseCustomBlock(scanner: Scanner, span: Span, name: string): Tag {
  const hasStart = scanner.peek(() => {
    const word = scanner.word();
    return word === undefined ? !scanner.sees("}") : beginsValue(scanner, word);
  });
  const start = hasStart ? parseExpression(scanner) : undefined;
  const named: Binding[] = [];
  for (;;) {
    const from = scanner.skip();
    const parameter = scanner.word();
    if (parameter === undefined) return { kind: "custom", span, name, start, named, body: [], isPaired: false };
    const at = scanner.since(from);
    scanner.eat("=");
    named.push({ name: parameter, span: at, value: parseExpression(scanner) });
  }
}
