import { entriesOf, isArray, isStream } from "../../collections.ts";
import { checkLength, spend } from "../../limits.ts";
import { callMethod, hasMethod } from "../../member.ts";
import { unwrap } from "../../raw.ts";
import { fromEntries } from "../array.ts";
import { parseNumeric } from "../numbers.ts";
import { badValue, boolArg, intArg, isNull, stringArg } from "./arguments.ts";
import { shortestDigits } from "./decimal.ts";

const FORCE_OBJECT = 16;
const NUMERIC_CHECK = 32;
const UNESCAPED_SLASHES = 64;
const PRETTY_PRINT = 128;
const UNESCAPED_UNICODE = 256;
const UNESCAPED_LINE_TERMINATORS = 2048;
const THROW_ON_ERROR = 4_194_304;
const HEX_FLAGS: Readonly<Record<string, number>> = { "<": 1, ">": 1, "&": 2, "'": 4, '\\"': 8 };

function encodeString(text: string, flags: number): string {
  const escapeMore = (found: string): string => {
    if (found === "/") return flags & UNESCAPED_SLASHES ? found : "\\/";
    const code = found.charCodeAt(found.length - 1);
    const digits = code.toString(16).padStart(4, "0");
    if (code < 128) return flags & (HEX_FLAGS[found] ?? 0) ? `\\u${digits.toUpperCase()}` : found;
    const endsLine = (code === 0x2028 || code === 0x2029) && !(flags & UNESCAPED_LINE_TERMINATORS);
    return flags & UNESCAPED_UNICODE && !endsLine ? found : `\\u${digits}`;
  };
  return `"${JSON.stringify(text)
    .slice(1, -1)
    .replace(/\\.|[/<>&'\x80-\uffff]/g, escapeMore)}"`;
}

function encodeNumber(value: number): string | undefined {
  if (Number.isSafeInteger(value)) return Object.is(value, -0) ? "-0.0" : `${value}`;
  return Number.isFinite(value) ? shortestDigits(value).toLowerCase() : undefined;
}

/** What an object says of itself, in PHP's way or in JavaScript's. */
function serialized(value: unknown): unknown {
  if (value instanceof Date) {
    const date = Number.isNaN(+value) ? null : `${value.toISOString().slice(0, -1).replace("T", " ")}000`;
    return { date, timezone_type: 3, timezone: "UTC" };
  }
  const method = ["jsonSerialize", "toJSON"].find((name) => hasMethod(value, name));
  return unwrap(method ? callMethod(value, method, []) : value);
}

/** Undefined where the value has no JSON form or is too deep. */
function encode(given: unknown, flags: number, depthLeft: number, indent: string): string | undefined {
  const value = typeof given === "object" ? serialized(given) : given;
  if (typeof value === "string") {
    const number = flags & NUMERIC_CHECK ? parseNumeric(value) : undefined;
    return (number === undefined ? undefined : encodeNumber(number)) ?? encodeString(value, flags);
  }
  if (typeof value === "number") return encodeNumber(value);
  if (typeof value === "boolean" || typeof value === "bigint") return `${value}`;
  if (typeof value !== "object" || value === null) return "null";
  if (depthLeft <= 0) return undefined;
  const entries = entriesOf(value);
  spend(entries.length / 16);
  const isList =
    !(flags & FORCE_OBJECT) && (isArray(value) || isStream(value)) && entries.every(([key], at) => key === at);
  const inner = indent && `${indent}    `;
  let text = "";
  for (const [key, item] of entries) {
    const encoded = encode(item, flags, depthLeft - 1, inner);
    if (encoded === undefined) return undefined;
    const label = isList ? "" : encodeString(`${key}`, flags) + (indent ? ": " : ":");
    text += (text && ",") + inner + label + encoded;
  }
  checkLength(text.length);
  return (isList ? "[" : "{") + (text && text + indent) + (isList ? "]" : "}");
}

export function json_encode(value: unknown, flags: unknown = 0, depth: unknown = 512): string | false {
  const mode = intArg(flags);
  const text = encode(value, mode, intArg(depth), mode & PRETTY_PRINT ? "\n" : "");
  return text ?? (mode & THROW_ON_ERROR ? badValue("the value has no JSON form") : false);
}

/** What `json_decode` makes of an object unless it is asked for arrays. */
class stdClass {}

function toObject(entries: readonly (readonly [string, unknown])[]): object {
  return Object.setPrototypeOf(Object.fromEntries(entries), stdClass.prototype);
}

export function json_decode(json: unknown, associative?: unknown, depth: unknown = 512, flags: unknown = 0): unknown {
  const text = stringArg(json);
  const asArrays = isNull(associative) ? (intArg(flags) & 1) === 1 : boolArg(associative);
  if (intArg(depth) < 1) badValue("the depth of json_decode() must be greater than 0");
  const convert = (value: unknown, depthLeft: number): unknown => {
    if (typeof value !== "object" || value === null) return value;
    if (depthLeft <= 1) throw new SyntaxError("nested too deeply");
    if (Array.isArray(value)) return value.map((item) => convert(item, depthLeft - 1));
    const entries = Object.entries(value).map(([key, item]) => [key.slice(1), convert(item, depthLeft - 1)] as const);
    return asArrays ? fromEntries(entries) : toObject(entries);
  };
  // A mark before each key stops JavaScript from moving the integer keys to the front.
  const mark = (token: string, colon?: string): string => (colon ? `"k${token.slice(1)}` : token);
  try {
    return convert(JSON.parse(text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"?(\s*:)?/gs, mark)), intArg(depth));
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    return intArg(flags) & THROW_ON_ERROR ? badValue("the text is not JSON") : null;
  }
}
