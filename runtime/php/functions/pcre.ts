import { isAscii, toBinary } from "./bytes.ts";
import { memoized } from "./memo.ts";
import { PcreTranslator } from "./pcre-translator.ts";

export interface Pattern {
  readonly expression: RegExp;
  /** Without the `u` modifier it matches bytes, so its subject is a binary. */
  readonly unicode: boolean;
  /** By PCRE's group number, from 0: where the group is in a JavaScript match. */
  readonly slots: readonly number[];
  readonly names: readonly (string | undefined)[];
}

const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}", "<": ">" };

function splitDelimited(text: string): [body: string, modifiers: string] | undefined {
  const open = text.charAt(0);
  const close = CLOSERS[open] ?? open;
  if (/[a-z\d\\\0]/i.test(open)) return undefined;
  for (let at = 1, depth = 1; at < text.length; at++) {
    if (text[at] === "\\") at++;
    else if (text[at] === close && --depth === 0) return [text.slice(1, at), text.slice(at + 1)];
    else if (text[at] === open) depth++;
  }
  return undefined;
}

function build(body: string, modifiers: string): Pattern {
  const unicode = modifiers.includes("u");
  // The `i` flag covers the whole expression, widens `\p{Lu}`, and would take bytes for Latin-1 letters.
  const hasHighBytes = !unicode && (!isAscii(body) || body.includes("\\x"));
  const spellsCases = hasHighBytes || /\(\?[-msxUJn]*i[-a-zA-Z]{0,9}[:)]|\\[pP]\{\^?L[lut]/.test(body);
  const translator = new PcreTranslator(unicode ? body : toBinary(body), modifiers, spellsCases);
  const slotOf = new Map<string, number>();
  const source = translator
    .translate()
    .replace(/\(\?<(\w+)>/g, (_, name: string) => {
      slotOf.set(name, slotOf.size + 1);
      return "(";
    })
    .replace(/\\k<([-\w]+)>/g, (unknown, name: string) => (slotOf.has(name) ? `\\${slotOf.get(name)}` : unknown));
  const flags = `gu${modifiers.includes("i") && !spellsCases ? "i" : ""}${modifiers.includes("A") ? "y" : ""}`;
  const { names } = translator;
  const slots = names.map((_, number) => slotOf.get(`g${number}`) ?? 0);
  return { expression: new RegExp(source, flags), unicode, slots, names };
}

function parsePattern(text: string): Pattern | null {
  const [body, modifiers] = splitDelimited(text.trimStart()) ?? [];
  if (body === undefined || modifiers === undefined || /[^imsxuADSUXJn \r\n]/.test(modifiers)) return null;
  try {
    return build(body, modifiers);
  } catch (error) {
    if (error instanceof SyntaxError) return null;
    throw error;
  }
}

/** A pattern with its delimiters and modifiers. Null where PHP would warn that it is malformed. */
export const compilePattern: (text: string) => Pattern | null = /* @__PURE__ */ memoized(parsePattern);

/** The first match from an index on. The expression is shared, so its position is set anew each time. */
export function matchFrom({ expression }: Pattern, subject: string, index: number): RegExpExecArray | null {
  expression.lastIndex = index;
  return expression.exec(subject);
}

export function matchAfter(pattern: Pattern, previous: RegExpExecArray): RegExpExecArray | null {
  const { input, index, 0: found } = previous;
  const step = found.length || ((input.codePointAt(index) ?? 0) > 0xffff ? 2 : 1);
  return matchFrom(pattern, input, index + step);
}
