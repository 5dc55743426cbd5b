import { fail } from "../../errors.ts";
import { checkLength } from "../../limits.ts";
import { unwrap } from "../../raw.ts";
import { toText } from "../../text.ts";
import { toFloat, toInt } from "../numbers.ts";
import { badValue, stringArg, valuesArg } from "./arguments.ts";
import { byteLength } from "./bytes.ts";
import { fixedDigits, generalDigits, significantDigits } from "./decimal.ts";
import { memoized } from "./memo.ts";
import { chr, substr } from "./strings.ts";

type Conversion = {
  /** The text before it. */
  readonly before: string;
  readonly letter: string;
  readonly argument: number;
  readonly pad: string;
  readonly left: boolean;
  readonly plus: boolean;
  readonly width: number;
  /** -1 where none is given. */
  readonly precision: number;
  /** The arguments that give the width and the precision, for `*`; else -1. */
  readonly widthFrom: number;
  readonly precisionFrom: number;
};

export type PrintfFormat = {
  readonly conversions: readonly Conversion[];
  readonly after: string;
  readonly argumentCount: number;
};

const CONVERSION = /%%|%(?:(\d+)\$)?((?:[-+ 0]|'[\0-\x7f])*)(\d+|\*(?:\d+\$)?)?(?:\.(\d+|\*(?:\d+\$)?)?)?l?(.?)/gsu;
const MOST_PRECISION = 53;

/** Pure, so a constant format is parsed while compiling. */
export function parsePrintfFormat(format: unknown): PrintfFormat {
  const source = stringArg(format);
  const conversions: Conversion[] = [];
  let before = "";
  let copied = 0;
  let next = 0;
  let argumentCount = 0;
  const take = (position: string | undefined): number => {
    const index = position ? Number.parseInt(position, 10) - 1 : next++;
    if (index < 0) badValue("the arguments of a format count from 1");
    argumentCount = Math.max(argumentCount, index + 1);
    return index;
  };
  for (const match of source.matchAll(CONVERSION)) {
    const [whole, position, flags = "", width = "", precision, letter = ""] = match;
    before += source.slice(copied, match.index);
    copied = match.index + whole.length;
    if (whole === "%%") {
      before += "%";
      continue;
    }
    if (!/[bcdeEfFgGhHosuxX%]/.test(letter)) badValue(`"${whole}" is not a conversion that a format can have`);
    const options: string[] = flags.match(/'.|./gs) ?? [];
    const widthFrom = width[0] === "*" ? take(width.slice(1)) : -1;
    const precisionFrom = precision?.[0] === "*" ? take(precision.slice(1)) : -1;
    conversions.push({
      before,
      letter,
      argument: take(position),
      pad: options.findLast((option) => option !== "-" && option !== "+")?.at(-1) ?? " ",
      left: options.includes("-"),
      plus: options.includes("+"),
      width: Number(width) || 0,
      precision: precision === undefined || precisionFrom >= 0 ? -1 : Number(precision),
      widthFrom,
      precisionFrom,
    });
    before = "";
  }
  return { conversions, after: before + source.slice(copied), argumentCount };
}

/** PHP's 64-bit integer. A string of digits keeps those that a double would lose. */
function toInt64(value: unknown): bigint {
  const given = unwrap(value);
  if (typeof given === "bigint") return BigInt.asIntN(64, given);
  if (typeof given !== "string") return BigInt.asIntN(64, BigInt(toInt(given)));
  const exact = BigInt(/^-?\d{1,30}$/.test(given) ? given : toInt(given));
  return exact >= 2n ** 63n ? 2n ** 63n - 1n : exact < -(2n ** 63n) ? -(2n ** 63n) : exact;
}

function unsigned(value: unknown, radix: number): string {
  const number = toInt(value);
  return (number >= 0 && number < 2 ** 53 ? number : BigInt.asUintN(64, toInt64(value))).toString(radix);
}

function floatDigits(size: number, letter: string, precision: number): string {
  const places = precision < 0 ? 6 : Math.min(precision, MOST_PRECISION);
  if (letter === "f" || letter === "F") return fixedDigits(size, places);
  if (letter === "e" || letter === "E") {
    const [digits, exponent] = significantDigits(size, places + 1);
    return `${digits[0]}${places > 0 ? "." : ""}${digits.slice(1)}${letter}${exponent < 0 ? "" : "+"}${exponent}`;
  }
  const text = generalDigits(...significantDigits(size, places || 1), places || 1);
  return letter === "g" || letter === "h" ? text.toLowerCase() : text;
}

function padded(text: string, { pad, left }: Conversion, width: number): string {
  const missing = width === 0 ? 0 : width - byteLength(text);
  if (missing <= 0) return text;
  if (missing > 1024) checkLength(width);
  return left ? text + pad.repeat(missing) : pad.repeat(missing) + text;
}

/** Zeros go between the sign and the digits. */
function signed(isNegative: boolean, digits: string, conversion: Conversion, width: number): string {
  const sign = isNegative ? "-" : conversion.plus ? "+" : "";
  if (conversion.pad !== "0" || conversion.left) return padded(sign + digits, conversion, width);
  return sign + padded(digits, conversion, width - sign.length);
}

/** Zeros after an integer would change it. */
function forInteger(conversion: Conversion): Conversion {
  return conversion.left && conversion.pad === "0" ? { ...conversion, pad: " " } : conversion;
}

function convert(value: unknown, conversion: Conversion, width: number, precision: number): string {
  const { letter } = conversion;
  switch (letter) {
    case "s":
      return padded(precision < 0 ? toText(value) : substr(toText(value), 0, precision), conversion, width);
    case "d": {
      const number = toInt(value);
      const integer = Number.isSafeInteger(number) ? number : toInt64(value);
      return signed(integer < 0, `${integer < 0 ? -integer : integer}`, forInteger(conversion), width);
    }
    case "u":
      return padded(unsigned(value, 10), forInteger(conversion), width);
    case "b":
    case "o":
    case "x":
    case "X": {
      // PHP cuts these to nothing when they are given a precision.
      const digits = precision < 0 ? unsigned(value, letter === "b" ? 2 : letter === "o" ? 8 : 16) : "";
      return padded(letter === "X" ? digits.toUpperCase() : digits, conversion, width);
    }
    case "c":
      return chr(toInt(value) % 256);
    case "%":
      return "%";
    default: {
      const number = toFloat(value);
      if (Number.isNaN(number)) return "NaN";
      if (!Number.isFinite(number)) return number < 0 ? "-INF" : conversion.plus ? "+INF" : "INF";
      return signed(number < 0, floatDigits(Math.abs(number), letter, precision), conversion, width);
    }
  }
}

function starred(value: unknown, least: number): number {
  if (typeof value === "number" && Number.isInteger(value) && value >= least) return value;
  return badValue("a * in a format needs a whole number that is not negative");
}

function formatValues({ conversions, after, argumentCount }: PrintfFormat, values: readonly unknown[]): string {
  if (values.length < argumentCount) {
    fail("bad-argument", `the format needs ${argumentCount} values, and has ${values.length}`);
  }
  let text = "";
  for (const conversion of conversions) {
    const width = conversion.widthFrom < 0 ? conversion.width : starred(values[conversion.widthFrom], 0);
    const precision =
      conversion.precisionFrom < 0 ? conversion.precision : starred(values[conversion.precisionFrom], -1);
    text += conversion.before + convert(values[conversion.argument], conversion, width, precision);
    if (text.length > 65_536) checkLength(text.length);
  }
  return text + after;
}

export function formatPrintf(format: PrintfFormat, ...values: unknown[]): string {
  return formatValues(format, values);
}

const cachedFormat = /* @__PURE__ */ memoized(parsePrintfFormat);

export function sprintf(format: unknown, ...values: unknown[]): string {
  return formatValues(cachedFormat(stringArg(format)), values);
}

export function vsprintf(format: unknown, values: unknown): string {
  return formatValues(cachedFormat(stringArg(format)), valuesArg(values));
}
