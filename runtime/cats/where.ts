import { fail } from "../errors.ts";
import { limit } from "../limits.ts";
import { member } from "../member.ts";
import { comparable, compareValues, foldedText, isLike } from "./values.ts";

export type RecordTest = (record: unknown) => boolean;

type Operand = (record: unknown) => unknown;

const TOKEN =
  /\s*(?:(<=|>=|<>|!=|[=<>(),])|'((?:[^']|'')*)'|"((?:[^"]|"")*)"|`([^`]*)`|(-?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)(?![\p{L}_])|([\p{L}_][\p{L}\p{M}\p{N}_.-]*))/uy;
const KEYWORD = /^(and|or|not|like|in)$/i;

const COMPARISONS: Readonly<Record<string, (order: number) => boolean>> = {
  "=": (order) => order === 0,
  "!=": (order) => order !== 0,
  "<>": (order) => order !== 0,
  "<": (order) => order < 0,
  "<=": (order) => order <= 0,
  ">": (order) => order > 0,
  ">=": (order) => order >= 0,
};

interface Token {
  readonly kind: "symbol" | "value" | "field";
  readonly text: string;
}

const refuse = (reason: string): never => fail("bad-query", `where: ${reason}`);

function tokenize(condition: string): Token[] {
  const tokens: Token[] = [];
  const text = condition.trimEnd();
  for (let at = 0; at < text.length; at = TOKEN.lastIndex) {
    TOKEN.lastIndex = at;
    const rest = (): string => text.slice(at, at + 40).trim();
    const [, symbol, single, double, quotedField, number, word] =
      TOKEN.exec(text) ??
      refuse(/^['"`]/.test(rest()) ? `a quote is not closed: ${rest()}` : `cannot read "${rest()}"`);
    const value = single?.replaceAll("''", "'") ?? double?.replaceAll('""', '"') ?? number;
    if (value !== undefined) tokens.push({ kind: "value", text: value });
    else if (symbol ?? KEYWORD.test(word ?? ""))
      tokens.push({ kind: "symbol", text: symbol ?? word?.toLowerCase() ?? "" });
    else tokens.push({ kind: "field", text: quotedField ?? word ?? "" });
  }
  return tokens;
}

/** Parses the `where` parameter into closures; no text is ever run as code. The fields that it names go into `fields`. */
export function parseWhere(condition: string, fields: Set<string>): RecordTest {
  const tokens = tokenize(condition);
  let next = 0;
  let depth = 0;

  const accept = (symbol: string): boolean =>
    tokens[next]?.kind === "symbol" && tokens[next]?.text === symbol && ++next > 0;
  const missing = (what: string): never =>
    refuse(`${what} is missing ${tokens[next] ? `before "${tokens[next]?.text}"` : "at the end"}`);
  const expect = (symbol: string): boolean => accept(symbol) || missing(`"${symbol}"`);
  const listOf = <Item>(separator: string, item: () => Item): Item[] => {
    const items = [item()];
    while (accept(separator)) items.push(item());
    return items;
  };

  const operand = (): Operand => {
    const token = tokens[next];
    if (!token || token.kind === "symbol") return missing("a value");
    next++;
    if (token.kind === "value") return () => token.text;
    fields.add(token.text);
    return (record) => member(record, token.text);
  };
  const order = (left: Operand, right: Operand, record: unknown): number =>
    compareValues(comparable(left(record)), comparable(right(record)));

  const comparison = (): RecordTest => {
    const left = operand();
    const wanted = !accept("not");
    if (accept("like")) {
      const pattern = operand();
      return (record) => isLike(foldedText(left(record)), foldedText(pattern(record))) === wanted;
    }
    if (accept("in")) {
      expect("(");
      const choices = listOf(",", operand);
      expect(")");
      return (record) => choices.some((choice) => order(left, choice, record) === 0) === wanted;
    }
    const [, holds] =
      (wanted && Object.entries(COMPARISONS).find(([symbol]) => accept(symbol))) || missing("a comparison");
    const right = operand();
    return (record) => holds(order(left, right, record));
  };

  const term = (): RecordTest => {
    let wanted = true;
    while (accept("not")) wanted = !wanted;
    const test = accept("(") ? group() : comparison();
    return wanted ? test : (record) => !test(record);
  };
  const group = (): RecordTest => {
    if (++depth > limit("nesting")) refuse("too many brackets inside one another");
    const test = alternatives();
    expect(")");
    depth--;
    return test;
  };
  const alternatives = (): RecordTest => {
    const groups = listOf("or", () => listOf("and", term));
    return (record) => groups.some((terms) => terms.every((test) => test(record)));
  };

  const test = alternatives();
  return next < tokens.length ? missing('"and" or "or"') : test;
}
