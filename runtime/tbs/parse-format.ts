import { type DateFormat, parseDateFormat } from "../php/functions/date.ts";

export interface NumberFormat {
  readonly kind: "number";
  readonly prefix: string;
  readonly suffix: string;
  readonly decimals: number;
  readonly point: string;
  readonly thousands: string;
  /** Shorter digits get leading zeros. */
  readonly width: number;
  /** 100 for a percentage. */
  readonly scale: number;
}

type SimpleFormat =
  | NumberFormat
  | { readonly kind: "date"; readonly source: string; readonly letters: DateFormat }
  | { readonly kind: "text"; readonly source: string };

/** `positive|negative|zero|empty` */
export interface SignedFormat {
  readonly kind: "signed";
  readonly positive: SimpleFormat;
  readonly negative: SimpleFormat;
  readonly zero: SimpleFormat;
  readonly empty: string;
}

export type Format = SimpleFormat | SignedFormat;

/** Reads the value of `frm`. `named` holds the formats of `tplfrms`. */
export function parseFormat(given: string, named?: ReadonlyMap<string, string>): Format {
  const source = named?.get(given) ?? given;
  if (!source.includes("|")) return parseSimple(source);
  const [positive = "", negative = "", zero = positive, empty = ""] = source.split("|");
  const part = (text: string): SimpleFormat => parseSimple(named?.get(text) ?? text);
  return { kind: "signed", positive: part(positive), negative: part(negative), zero: part(zero), empty };
}

function parseSimple(source: string): SimpleFormat {
  return source.includes("0") ? parseNumber(source) : parseDate(source);
}

function startOfZeros(source: string, end: number): number {
  let start = end;
  while (source[start - 1] === "0") start--;
  return start;
}

/** Only the last run of zeros, and what it is joined to, is the number. */
function parseNumber(source: string): NumberFormat {
  const end = source.lastIndexOf("0") + 1;
  const isWhole = source[end] === ".";
  let start = startOfZeros(source, end);
  const hasDecimals = !isWhole && start > 1 && source[start - 2] === "0";
  const decimals = hasDecimals ? end - start : 0;
  const point = hasDecimals ? source.charAt(start - 1) : "";
  const wholeEnd = hasDecimals ? start - 1 : end;
  start = startOfZeros(source, wholeEnd);

  const higher = wholeEnd - start === 3 && start > 1 ? source.lastIndexOf("0", start - 1) : -1;
  const thousands = higher < 0 ? "" : source.slice(higher + 1, start);
  const width = higher < 0 && wholeEnd - start > 1 ? end - start : 0;
  const prefix = source.slice(0, higher < 0 ? start : startOfZeros(source, higher));
  const suffix = source.slice(isWhole ? end + 1 : end);
  return { kind: "number", prefix, suffix, decimals, point, thousands, width, scale: source.includes("%") ? 100 : 1 };
}

const DATE_WORD = /"((?:[^"]|"")*)"?|yyyy|yy|m{1,4}|d{1,4}|wwww|www|w|hh|hm|h|rr|r|nn|ss|ampm|xx|[\s\S]/gi;

/** The letter of PHP's `date` for each word, and the one under `(locale)` where that differs. */
const DATE_LETTERS: Readonly<Record<string, string>> = {
  yyyy: "Y",
  yy: "y",
  mmmm: "F",
  mmm: "M",
  mm: "m",
  m: "nm",
  dddd: "l",
  ddd: "D",
  dd: "d",
  d: "jd",
  wwww: "l",
  www: "D",
  w: "w",
  hh: "H",
  h: "GH",
  hm: "h",
  rr: "h",
  r: "gh",
  nn: "i",
  ss: "s",
  ampm: "aA",
  xx: "S",
};

function parseDate(source: string): SimpleFormat {
  const pattern = source.replace(/\(locale\)/i, "");
  const localized = pattern !== source;
  let letters = "";
  for (const [word, quoted] of pattern.matchAll(DATE_WORD)) {
    const name = word.toLowerCase();
    const choices = Object.hasOwn(DATE_LETTERS, name) ? DATE_LETTERS[name] : undefined;
    if (choices === undefined) letters += (quoted?.replaceAll('""', '"') ?? word).replace(/[a-z\\]/gi, "\\$&");
    else if (name !== "xx" || !localized) letters += choices.at(localized || word.startsWith("A") ? -1 : 0);
  }
  const format = parseDateFormat(letters);
  return format.length > 1 ? { kind: "date", source, letters: format } : { kind: "text", source };
}
