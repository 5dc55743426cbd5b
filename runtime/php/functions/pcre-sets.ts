// PCRE's named sets of characters, as the insides of JavaScript's brackets.

export interface CharacterSet {
  readonly members: string;
  readonly isNegated: boolean;
}

const HORIZONTAL = "\\t \\xa0\\u1680\\u180e\\u2000-\\u200a\\u202f\\u205f\\u3000";
const VERTICAL = "\\n-\\r\\x85\\u2028\\u2029";

/** The members over bytes and, where they differ, with the `u` modifier. */
const NAMED: Readonly<Record<string, readonly [bytes: string, unicode?: string]>> = {
  alnum: ["a-zA-Z\\d", "\\p{L}\\p{N}"],
  alpha: ["a-zA-Z", "\\p{L}"],
  ascii: ["\\x00-\\x7f"],
  blank: ["\\t ", HORIZONTAL],
  cntrl: ["\\x00-\\x1f\\x7f", "\\p{Cc}"],
  digit: ["\\d", "\\p{Nd}"],
  graph: ["!-~", "\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}\\p{Cf}"],
  lower: ["a-z", "\\p{Ll}"],
  print: [" -~", "\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}\\p{Cf}\\p{Zs}"],
  punct: ["!-\\/:-@\\[-`{-~", "\\p{P}$+<=>^`|~"],
  space: ["\\t-\\r ", `${HORIZONTAL}${VERTICAL}`],
  upper: ["A-Z", "\\p{Lu}"],
  word: ["\\w", "\\p{L}\\p{N}_"],
  xdigit: ["\\da-fA-F"],
};

const SHORTHANDS: Readonly<Record<string, string>> = { d: "digit", s: "space", w: "word" };

export function posixMembers(name: string, unicode: boolean): string | undefined {
  const forms = Object.hasOwn(NAMED, name) ? NAMED[name] : undefined;
  return (unicode ? forms?.[1] : undefined) ?? forms?.[0];
}

/** For `\d`, `\H` and the like. */
export function shorthandSet(letter: string, unicode: boolean): CharacterSet | undefined {
  const lower = letter.toLowerCase();
  const members =
    lower === "h" ? HORIZONTAL : lower === "v" ? VERTICAL : posixMembers(SHORTHANDS[lower] ?? "", unicode);
  return members === undefined ? undefined : { members, isNegated: letter !== lower };
}

/** For `\p{name}`: a general category or a script. */
export function propertyMembers(name: string): string {
  if (name === "L&") return "\\p{LC}";
  const posix = name === "Xan" ? "alnum" : name === "Xwd" ? "word" : /^X(sp|ps)$/.test(name) ? "space" : "";
  return posixMembers(posix, true) ?? (/^([CLMNPSZ][a-z]?|Any)$/.test(name) ? `\\p{${name}}` : `\\p{Script=${name}}`);
}

/** One character as an escape that means only itself, inside brackets or out. */
export function literalCharacter(code: number): string {
  const character = String.fromCodePoint(code);
  return /\w/.test(character) ? character : `\\u{${code.toString(16)}}`;
}

/** The other cases of the characters in a range. Over bytes, only ASCII letters have one. */
export function otherCases(first: number, last: number, unicode: boolean): string {
  let members = "";
  for (let code = first; code <= Math.min(last, unicode ? 0x24ff : 0x7f); code++) {
    const character = String.fromCharCode(code);
    for (const other of [character.toLowerCase(), character.toUpperCase()]) {
      if (other !== character && other.length === 1) members += literalCharacter(other.charCodeAt(0));
    }
  }
  return members;
}

/** Matches a character in any of the sets, or in none. Brackets cannot hold a negated set, so those stand beside them. */
export function unionOf(sets: readonly CharacterSet[], isNegated: boolean): string {
  const plain = sets.map((set) => (set.isNegated ? "" : set.members)).join("");
  const negated = sets.filter((set) => set.isNegated).map((set) => `[^${set.members}]`);
  if (negated.length === 0) return `[${isNegated ? "^" : ""}${plain}]`;
  const any = plain === "" && negated.length === 1 ? negated.join("") : `(?:(?=[${plain}]|${negated.join("|")})[^])`;
  return isNegated ? `(?:(?!${any})[^])` : any;
}
