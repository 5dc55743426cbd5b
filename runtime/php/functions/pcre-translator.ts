import { fail } from "../../errors.ts";
import {
  type CharacterSet,
  literalCharacter,
  otherCases,
  posixMembers,
  propertyMembers,
  shorthandSet,
  unionOf,
} from "./pcre-sets.ts";

const CONTROLS: Readonly<Record<string, number>> = { a: 7, e: 27, f: 12, n: 10, r: 13, t: 9 };
const AT_END_OR_LAST_NEWLINE = "(?=\\n?$)";
const DEEPEST = 250;

function malformed(): never {
  throw new SyntaxError("PCRE would refuse this pattern");
}

/**
 * Rewrites a PCRE expression for JavaScript's `u` flag. Every capturing group comes out named: `g1`, `g2` for PCRE's,
 * `a1`, `a2` for those that imitate an atomic group. Throws a `SyntaxError` where PCRE would refuse the expression.
 */
export class PcreTranslator {
  /** By group number, from 1. */
  readonly names: (string | undefined)[] = [undefined];
  readonly #source: string;
  readonly #unicode: boolean;
  /** Whether to write out both cases of each letter, where JavaScript's `i` flag will not do. */
  readonly #spellsCases: boolean;
  #options: string;
  #at = 0;
  #atomics = 0;

  constructor(source: string, options: string, spellsCases: boolean) {
    this.#source = source;
    this.#options = options;
    this.#unicode = options.includes("u");
    this.#spellsCases = spellsCases;
  }

  translate(): string {
    const result = this.#alternatives(0);
    return this.#at < this.#source.length ? malformed() : result;
  }

  #take(sticky: RegExp): RegExpExecArray | null {
    sticky.lastIndex = this.#at;
    const match = sticky.exec(this.#source);
    if (match) this.#at = sticky.lastIndex;
    return match;
  }

  #has(option: string): boolean {
    return this.#options.includes(option);
  }

  #unsupported(feature: string): never {
    return fail("unsupported", `JavaScript's regular expressions have no ${feature}`, "rewrite the pattern without it");
  }

  #skipIgnored(): void {
    while (this.#take(/\(\?#[^)]*\)|\\E/y) || (this.#has("x") && this.#take(/[ \t-\r]+|#[^\n]*/y)));
  }

  #alternatives(depth: number): string {
    if (depth > DEEPEST) malformed();
    let result = "";
    for (this.#skipIgnored(); this.#at < this.#source.length && this.#source[this.#at] !== ")"; this.#skipIgnored()) {
      if (this.#take(/\|/y)) result += "|";
      else if (this.#take(/(?=\\Q)/y)) {
        const quoted = this.#quoted().map((code) => this.#literal(code));
        const last = quoted.pop();
        if (last) result += quoted.join("") + this.#quantified(last);
      } else result += this.#quantified(this.#atom(depth));
    }
    return result;
  }

  #quoted(): number[] {
    return Array.from(this.#take(/\\Q(.*?)(?:\\E|$)/sy)?.[1] ?? "", (character) => character.codePointAt(0) ?? 0);
  }

  #quantified(atom: string): string {
    this.#skipIgnored();
    const [, times, mode] = this.#take(/([*+?]|\{\d+(?:,\d*)?\})([?+]?)/y) ?? [];
    if (times === undefined) return atom;
    if (atom === "" || atom === "^") malformed();
    const repeated = (/^\(\?<?[=!]/.test(atom) ? `(?:${atom})` : atom) + times;
    if (mode === "+") return this.#atomic(repeated);
    return (mode === "?") === this.#has("U") ? repeated : `${repeated}?`;
  }

  /** A lookahead is never entered again, so matching what it captured gives nothing back. */
  #atomic(body: string): string {
    const name = `a${++this.#atomics}`;
    return `(?:(?=(?<${name}>${body}))\\k<${name}>)`;
  }

  #atom(depth: number): string {
    if (this.#take(/\(\*[A-Za-z:]/y)) this.#unsupported("(*VERB)");
    if (this.#take(/[*+?]|\{\d+(?:,\d*)?\}/y)) malformed();
    const code = this.#character();
    switch (String.fromCodePoint(code)) {
      case "(":
        return this.#group(depth);
      case "[":
        return this.#brackets();
      case ".":
        return this.#has("s") ? "[^]" : "[^\\n]";
      case "^":
        return this.#has("m") ? "(?:^|(?<=\\n)(?!$))" : "^";
      case "$":
        return this.#has("m") ? "(?![^\\n])" : this.#has("D") ? "$" : AT_END_OR_LAST_NEWLINE;
      case "\\":
        return this.#escape();
      default:
        return this.#literal(code);
    }
  }

  #character(): number {
    const code = this.#source.codePointAt(this.#at) ?? malformed();
    this.#at += code > 0xffff ? 2 : 1;
    return code;
  }

  #otherCases(first: number, last: number): string {
    return this.#spellsCases && this.#has("i") ? otherCases(first, last, this.#unicode) : "";
  }

  #literal(code: number): string {
    const others = this.#otherCases(code, code);
    return others ? `[${literalCharacter(code)}${others}]` : literalCharacter(code);
  }

  #group(depth: number): string {
    const outer = this.#options;
    const [, on, off = "", end] = this.#take(/\?([imsxUJn]*)(?:-([imsxUJn]*))?([:)])/y) ?? [];
    if (on !== undefined) this.#options = [...outer, ...on].filter((option) => !off.includes(option)).join("");
    if (end === ")") return "";
    const reference = on === undefined && this.#take(/\?P=(\w+)\)/y);
    if (reference) return this.#reference(reference[1] ?? "");
    const opening = on === undefined ? this.#opening() : "(?:";
    const body = this.#alternatives(depth + 1);
    if (!this.#take(/\)/y)) malformed();
    this.#options = outer;
    return opening === "(?>" ? this.#atomic(body) : `${opening}${body})`;
  }

  #opening(): string {
    const special = this.#take(/\?(?:>|<?[=!])/y);
    if (special) return `(${special[0]}`;
    if (this.#take(/\?(?:R|[-+]?\d|&|P>)/y)) this.#unsupported("recursion");
    if (this.#take(/\?\(/y)) this.#unsupported("conditional groups");
    if (this.#take(/\?\|/y)) this.#unsupported("branch reset groups");
    const name = this.#take(/\?(?:P?<|')([A-Za-z_]\w*)[>']/y)?.[1];
    if (name === undefined && this.#has("n")) return "(?:";
    if (name !== undefined && this.names.includes(name) && !this.#has("J")) malformed();
    return `(?<g${this.names.push(name) - 1}>`;
  }

  #reference(target: string): string {
    if (this.#spellsCases && this.#has("i")) this.#unsupported("caseless back reference in a pattern like this");
    const number = /^-?\d+$/.test(target) ? Number(target) : Math.max(this.names.indexOf(target), 0);
    return `(?:\\k<g${number < 0 ? this.names.length + number : number}>)`;
  }

  #escape(): string {
    const set = this.#escapedSet();
    if (set) return unionOf([set], false);
    if (this.#take(/g[<']/y)) this.#unsupported("recursion");
    const reference = this.#take(/g(-?\d+)|g\{(-?\w+)\}|k[<{'](\w+)[>}']|([1-9])(?!\d)/y);
    if (reference) return this.#reference(reference.slice(1).join(""));
    const number = Number(/^[1-9]\d/.exec(this.#source.slice(this.#at, this.#at + 2))?.[0]);
    if (number < this.names.length) return this.#reference(this.#take(/\d\d/y)?.[0] ?? "");
    const letter = this.#take(/[AzZbBRNXKGC]/y)?.[0];
    return letter ? this.#assertion(letter) : this.#literal(this.#escapedCharacter());
  }

  #assertion(letter: string): string {
    const word = `[${posixMembers("word", true)}]`;
    switch (letter) {
      case "A":
        return "^";
      case "z":
        return "$";
      case "Z":
        return AT_END_OR_LAST_NEWLINE;
      case "b":
        return this.#unicode ? `(?:(?<=${word})(?!${word})|(?<!${word})(?=${word}))` : "\\b";
      case "B":
        return this.#unicode ? `(?:(?<=${word})(?=${word})|(?<!${word})(?!${word}))` : "\\B";
      case "R":
        return "(?:\\r\\n|\\r(?!\\n)|[\\n\\v\\f\\x85\\u2028\\u2029])";
      case "N":
        return "[^\\n]";
      default:
        return this.#unsupported(`\\${letter}`);
    }
  }

  #escapedSet(): CharacterSet | undefined {
    const [, letter, caret, name, short] = this.#take(/([pP])(?:\{(\^?)([\w&]+)\}|([A-Z]))/y) ?? [];
    if (letter) return { members: propertyMembers(name ?? short ?? ""), isNegated: (letter === "P") === !caret };
    const shorthand = this.#take(/[dswhv]/iy)?.[0];
    return shorthand === undefined ? undefined : shorthandSet(shorthand, this.#unicode);
  }

  #escapedCharacter(): number {
    const [found, long, short, octal, digits, control] =
      this.#take(/x\{([\da-fA-F]+)\}|x([\da-fA-F]{0,2})|o\{([0-7]+)\}|([0-7]{1,3})|c([ -~])/y) ?? [];
    if (control) return control.toUpperCase().charCodeAt(0) ^ 64;
    if (found) {
      const code = Number.parseInt(`0${long ?? short ?? octal ?? digits}`, found[0] === "x" ? 16 : 8);
      return code > (this.#unicode ? 0x10ffff : 0xff) ? malformed() : code;
    }
    const letter = this.#take(/[a-zA-Z]/y)?.[0];
    return letter ? (CONTROLS[letter] ?? malformed()) : this.#character();
  }

  #bracketItem(): number | CharacterSet {
    const [, caret, name] = this.#take(/\[:(\^?)([a-z]+):\]/y) ?? [];
    if (name) {
      const caseless = this.#has("i") && (name === "lower" || name === "upper") ? "alpha" : name;
      return { members: posixMembers(caseless, this.#unicode) ?? malformed(), isNegated: caret === "^" };
    }
    if (!this.#take(/\\/y)) return this.#character();
    return this.#take(/b/y) ? 8 : (this.#escapedSet() ?? this.#escapedCharacter());
  }

  #range(first: number, last: number): CharacterSet {
    const members = literalCharacter(first) + (last === first ? "" : `-${literalCharacter(last)}`);
    return { members: members + this.#otherCases(first, last), isNegated: false };
  }

  #brackets(): string {
    if (this.#take(/:[a-z]+:\]/y)) malformed();
    const isNegated = this.#take(/\^/y) !== null;
    const sets: CharacterSet[] = [];
    while (sets.length === 0 || !this.#take(/\]/y)) {
      if (this.#take(/(?=\\Q)/y)) {
        for (const code of this.#quoted()) sets.push(this.#range(code, code));
        continue;
      }
      const first = this.#bracketItem();
      const last = this.#take(/-(?!\])/y) ? this.#bracketItem() : first;
      if (typeof first === "number" && typeof last === "number") sets.push(this.#range(first, last));
      else sets.push(typeof first !== "number" && first === last ? first : malformed());
    }
    return unionOf(sets, isNegated);
  }
}
