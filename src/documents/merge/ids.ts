import { type Format, isOpenDocument } from "../archive/package.ts";
import { attributeOf, decodeXml, encodeXml, TAG_REST, withAttributes } from "../xml.ts";
import { NOTE_MARKS } from "./notes.ts";

/** Hands out each name once. A name that is asked for again gets a number. */
class Names {
  readonly #uses = new Map<string, number>();
  readonly #given = new Map<string, string[]>();
  readonly #variant: (name: string, use: number) => string;

  constructor(variant: (name: string, use: number) => string) {
    this.#variant = variant;
  }

  claim(name: string): string {
    let given = name;
    while (this.#uses.has(given)) {
      const use = (this.#uses.get(name) ?? 1) + 1;
      this.#uses.set(name, use);
      given = this.#variant(name, use);
    }
    this.#uses.set(given, 1);
    const copies = this.#given.get(name);
    if (copies) copies.push(given);
    else this.#given.set(name, [given]);
    return given;
  }

  /** What the last claim of the name gave, for the element that ends or names that one. */
  latest(name: string): string {
    return this.copiesOf(name).at(-1) ?? name;
  }

  copiesOf(name: string): readonly string[] {
    return this.#given.get(name) ?? [];
  }
}

/** Elements, the attribute, the space in which its values are unique, and whether it only refers to one. */
type Rule = readonly [elements: string, attribute: string, space: string, refers?: true];

const OFFICE_RULES: readonly Rule[] = [
  ["w:bookmarkStart", "w:id", "#bookmark"],
  ["w:bookmarkStart", "w:name", "bookmark"],
  ["w:bookmarkEnd", "w:id", "#bookmark", true],
  ["w:ins|w:del", "w:id", "#revision"],
  ["w:id", "w:val", "#control"],
  ["wp:docPr|p:cNvPr|xdr:cNvPr", "id", "#shape"],
  ["v:shape|v:rect|v:oval|v:line|v:roundrect|v:group", "id", "shape"],
  ["a16:rowId|a16:colId", "val", "#table"],
];

const SHAPES = "draw:(?:frame|custom-shape|g|rect|line|ellipse|circle|polygon|path|connector)";

const OPEN_RULES: readonly Rule[] = [
  ["table:table", "table:name", "table"],
  ["text:bookmark|text:bookmark-start", "text:name", "bookmark"],
  ["text:bookmark-end", "text:name", "bookmark", true],
  ["office:annotation", "office:name", "comment"],
  ["office:annotation-end", "office:name", "comment", true],
  ["text:section", "text:name", "section"],
  ["text:note", "text:id", "note"],
  ["draw:page", "draw:name", "page"],
  [SHAPES, "draw:name", "shape"],
  [`text:list|draw:page|${SHAPES}`, "xml:id", "id"],
  [`draw:page|${SHAPES}`, "draw:id", "id", true],
  ["text:list", "text:continue-list", "id", true],
  ["draw:connector", "draw:start-shape", "id", true],
  ["draw:connector", "draw:end-shape", "id", true],
];

function rulesOf(format: Format): readonly Rule[] {
  return isOpenDocument(format) ? OPEN_RULES : OFFICE_RULES;
}

function patternOf(format: Format): RegExp {
  return new RegExp(
    `<(${rulesOf(format)
      .map(([elements]) => elements)
      .join("|")})${TAG_REST}`,
    "g",
  );
}

/** Whether repeating this text would repeat an id. */
export function hasIds(xml: string, format: Format): boolean {
  return patternOf(format).test(xml) || new RegExp(`<(?:${NOTE_MARKS}) `).test(xml);
}

/** The name of the bookmark in a link or a cross-reference. */
const BOOKMARK_USES =
  /(?<=<w:hyperlink [^<>]*w:anchor="|<text:bookmark-ref [^<>]*text:ref-name="|<text:a [^<>]*xlink:href="#)[^"]+|(?<=(?:<w:instrText[^<>]*>|w:instr=")\s*(?:PAGE|NOTE)?REF )[^\s"<]+/g;

/** Where each copy of a bookmark has as many uses, those were repeated with it, and each names its own record's. */
function followBookmarks(xml: string, bookmarks: Names): string {
  const uses = new Map<string, { total: number; seen: number }>();
  for (const [name] of xml.matchAll(BOOKMARK_USES))
    uses.set(name, { total: (uses.get(name)?.total ?? 0) + 1, seen: 0 });
  if (uses.size === 0) return xml;
  return xml.replace(BOOKMARK_USES, (name) => {
    const [use, copies] = [uses.get(name), bookmarks.copiesOf(decodeXml(name))];
    const copy =
      use?.total && use.total % copies.length === 0 && copies[Math.floor((use.seen++ * copies.length) / use.total)];
    return copy ? encodeXml(copy) : name;
  });
}

/** Above the numbers that editors give, and within what they accept. */
const FIRST_NEW_NUMBER = 1_000_000;

/** Gives a function that makes repeated ids and names unique across all the text that it is handed. */
export function idRenewer(format: Format): (xml: string) => string {
  const spaces = new Map<string, Names>();
  const rulesByElement = new Map<string, Rule[]>();
  const pattern = patternOf(format);
  let number = FIRST_NEW_NUMBER;
  const namesIn = (space: string): Names => {
    const names = spaces.get(space) ?? new Names((name, use) => (space[0] === "#" ? `${number++}` : `${name}_${use}`));
    spaces.set(space, names);
    return names;
  };
  const renew = (tag: string, element: string): string => {
    const rules =
      rulesByElement.get(element) ??
      rulesOf(format).filter(([elements]) => new RegExp(`^(?:${elements})$`).test(element));
    rulesByElement.set(element, rules);
    return rules.reduce((result, [, attribute, space, refers]) => {
      const name = attributeOf(tag, attribute);
      const given = name && (refers ? namesIn(space).latest(name) : namesIn(space).claim(name));
      return given === name ? result : withAttributes(result, { [attribute]: given });
    }, tag);
  };
  return (xml) => {
    const renewed = xml.replace(pattern, renew);
    return spaces.has("bookmark") && /REF |:anchor=|ref-name=|href="#/.test(xml)
      ? followBookmarks(renewed, namesIn("bookmark"))
      : renewed;
  };
}
