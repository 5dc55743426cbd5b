import type { ScopeName } from "../../../../runtime/smarty/variables.ts";
import { didYouMean, errorAt } from "../../../source/diagnostics.ts";
import type { Span } from "../../../source/source.ts";
import { parseExpression } from "./operators.ts";
import type { Parser } from "./parser.ts";
import { constantText, type Expression, literal } from "./tree.ts";

/** The attributes that a tag takes. */
export interface Signature {
  /** What values without a name stand for, in order. */
  readonly shorthand?: readonly string[];
  readonly optional?: readonly string[];
  /** Besides `nocache`, which every tag takes. */
  readonly flags?: readonly string[];
  /** It takes attributes of any other name too. */
  readonly open?: boolean;
  /** It takes values without a name too, under the names "0", "1" and so on. */
  readonly numbered?: boolean;
}

const SCOPES: ReadonlyMap<string, ScopeName | undefined> = new Map([
  ["local", undefined],
  ["parent", "parent"],
  ["root", "root"],
  ["tpl_root", "root"],
  ["global", "global"],
  ["smarty", "global"],
]);

/** The attributes of one tag. Taking one removes it, so that `rest` is what the tag itself does not know. */
export class AttributeList {
  readonly rest = new Map<string, Expression>();
  readonly #flags = new Set<string>();
  readonly #span: Span;
  readonly #tag: string;

  constructor(parser: Parser, tag: string, start: number, signature: Signature) {
    const { shorthand = [], optional = [], open, numbered } = signature;
    const flags = ["nocache", ...(signature.flags ?? [])];
    this.#span = parser.spanFrom(start);
    this.#tag = tag === "" ? "this tag" : parser.show(tag);

    let unnamed = 0;
    for (let position = 0; !parser.atClose(); position++) {
      if (!parser.skipSpace()) parser.unexpected(`\`${parser.close}\``, strayBraceHint(parser, tag));
      const at = parser.source.span(parser.offset);
      const name = takeName(parser);
      const value = parseExpression(parser);
      const word = name ?? constantText(value) ?? "";
      if (flags.includes(word)) {
        if (name === undefined || isOn(value, at)) this.#flags.add(word);
        continue;
      }
      const key = name ?? shorthand[position] ?? (numbered ? `${unnamed++}` : undefined);
      if (key === undefined)
        throw errorAt(at, "syntax", `${this.#tag} does not take this value without a name`, didYouMean(word, flags));
      const known = [...shorthand, ...optional, ...flags];
      if (!open && !known.includes(key))
        throw errorAt(at, "bad-argument", `${this.#tag} has no attribute "${key}"`, didYouMean(key, known));
      this.rest.set(key, value);
    }
  }

  has(flag: string): boolean {
    return this.#flags.has(flag);
  }

  take(name: string): Expression | undefined {
    const value = this.rest.get(name);
    this.rest.delete(name);
    return value;
  }

  require(name: string): Expression {
    return this.take(name) ?? this.refuse(`needs the attribute "${name}"`);
  }

  /** An attribute that must be a plain name. */
  takeWord(name: string): string | undefined {
    const value = this.take(name);
    const word = constantText(value);
    return value && !/^\w+$/.test(word ?? "") ? this.refuse(`needs a plain name as "${name}"`) : word;
  }

  requireWord(name: string): string {
    return this.takeWord(name) ?? this.refuse(`needs the attribute "${name}"`);
  }

  takeScope(): ScopeName | undefined {
    const name = this.takeWord("scope") ?? "local";
    return SCOPES.has(name)
      ? SCOPES.get(name)
      : this.refuse(`has no scope "${name}"`, `use ${[...SCOPES.keys()].join(", ")}`);
  }

  refuse(reason: string, hint?: string): never {
    throw errorAt(this.#span, "bad-argument", `${this.#tag} ${reason}`, hint);
  }
}

function takeName(parser: Parser): string | undefined {
  const start = parser.offset;
  const name = parser.take(/\d*[A-Za-z_][\w:-]*|\d+/y);
  if (name && parser.takeSpaced(/=(?![=>])/y)) return name;
  parser.offset = start;
  return undefined;
}

function isOn(value: Expression, at: Span): boolean {
  const text = constantText(value.kind === "literal" ? literal(`${value.value}`) : value)?.toLowerCase();
  if (text === "true" || text === "1") return true;
  if (text === "false" || text === "0") return false;
  throw errorAt(at, "bad-argument", "a flag must be true or false");
}

/** `{color:red}` and `{"a":1}` are more likely a style or a script than a mistyped tag. */
function strayBraceHint(parser: Parser, tag: string): string | undefined {
  if (!parser.peek(tag === "" ? ":" : /[:;.=]/y)) return undefined;
  return `if this is not a tag, put a space after \`${parser.open}\` or use ${parser.show("literal")}`;
}
