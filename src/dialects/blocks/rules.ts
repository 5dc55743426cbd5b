/** What tells the block languages apart. */
export interface Rules {
  /** Finds the markers, by the groups `begin`, `end`, `include` and `comment`. */
  readonly markers: RegExp;
  /** The end marker of its name that closes a block. */
  readonly closedBy: "first" | "last";
  /** Whether a marker without its partner is an error, and not text. */
  readonly strictMarkers: boolean;
  /** Two blocks of one name are an error, are one block where they are siblings, or have nothing to do with each other. */
  readonly namesakes: "refused" | "merged" | "separate";
  /** Whether a block that its parent's row does not name takes its rows from further out. */
  readonly inheritsRows: boolean;
  /** Whether a marker takes the white space around it along. */
  readonly trimsMarkers: boolean;
  /** Whether an included file is parsed by itself, so that no block spans two files. */
  readonly wholeIncludes: boolean;
  /** Whether a missing include is left out, and not an error. */
  readonly optionalIncludes: boolean;
  /** "words" have letters, digits and `._-`; "paths" are words whose dots also lead into the data; "loose" is anything but space. */
  readonly names: "words" | "paths" | "loose";
  /** "deferred" calls are holes for the application; "live" calls have placeholders, built-ins and the form `{a:filter}`. */
  readonly calls: "none" | "deferred" | "live";
}

/** PCRE's `\s`, which is narrower than JavaScript's. */
export const SPACE = "[ \\t\\n\\v\\f\\r]";
/** Names are bounded so that a search takes linear time whatever the delimiters are. */
export const WORD = "[\\w.-]{1,255}";

const GAP = `${SPACE}+`;
const INCLUDE = "[Ii][Nn][Cc][Ll][Uu][Dd][Ee]";

export const COMMENT_END = `<!--${GAP}/COMMENT${GAP}-->`;

function blockMarkers(name: string, gap: string): string {
  return `<!--${GAP}(?:BEGIN${gap}(?<begin>${name})|END${gap}(?<end>${name}))${GAP}-->`;
}

const anyOf = (...patterns: string[]): RegExp => new RegExp(patterns.join("|"), "g");

export const IT: Rules = {
  markers: anyOf(blockMarkers(WORD, GAP), `<!-- ${INCLUDE} (?<include>[^\\n]{0,1024}) -->`),
  closedBy: "last",
  strictMarkers: false,
  namesakes: "refused",
  inheritsRows: false,
  trimsMarkers: false,
  wholeIncludes: false,
  optionalIncludes: true,
  names: "words",
  calls: "deferred",
};

export const SIGMA: Rules = {
  ...IT,
  markers: anyOf(
    blockMarkers("[\\w-]+", GAP),
    `<!--${GAP}(?:${INCLUDE}${GAP}(?<include>\\S+)|(?<comment>COMMENT))${GAP}-->`,
  ),
  wholeIncludes: true,
  optionalIncludes: false,
  names: "paths",
  calls: "live",
};

export const PHPLIB: Rules = {
  ...IT,
  markers: anyOf(blockMarkers(WORD, " ")),
  closedBy: "first",
  namesakes: "merged",
  trimsMarkers: true,
  names: "loose",
  calls: "none",
};

export const PHPDOC: Rules = {
  ...IT,
  markers: anyOf(
    `<loop${GAP}name="(?<begin>${WORD})">`,
    `</loop${GAP}name="(?<end>${WORD})">`,
    `<include${GAP}filename="(?<include>[^"<\\n]*)"${SPACE}*/>`,
  ),
  closedBy: "first",
  strictMarkers: true,
  namesakes: "separate",
  inheritsRows: true,
  optionalIncludes: false,
  calls: "none",
};
