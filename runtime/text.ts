import { isArray, refuseAsync } from "./collections.ts";
import { fail } from "./errors.ts";
import { Raw } from "./raw.ts";

/** PHP's conversion to a string. */
export function toText(value: unknown): string {
  if (typeof value === "string") return value;
  if (typeof value === "number")
    return Number.isSafeInteger(value) && !Object.is(value, -0) ? `${value}` : floatToText(value);
  if (value === undefined || value === null || value === false) return "";
  if (value === true) return "1";
  return typeof value === "bigint" ? `${value}` : objectToText(value);
}

/** As PHP's `echo` prints a float: 14 significant digits, and an exponent below 1e-4 and from 1e14. */
export function floatToText(value: number): string {
  const size = Math.abs(value);
  if (size >= 1e-4 && size < 1e14) {
    const shortest = `${value}`;
    return shortest.length <= 15 ? shortest : `${Number(value.toPrecision(14))}`;
  }
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "NAN" : value > 0 ? "INF" : "-INF";
  if (value === 0) return Object.is(value, -0) ? "-0" : "0";
  const [digits = "", exponent] = value.toExponential(13).split("e");
  return `${digits.replace(/(\.\d+?)0*$/, "$1")}E${exponent}`;
}

function objectToText(value: unknown): string {
  if (value instanceof Raw) return value.toString();
  if (isArray(value)) return "Array";
  if (typeof value === "object" && !(value instanceof Date)) {
    const { __toString, toString: inherited } = value as { __toString?: unknown; toString?: unknown };
    const convert = __toString ?? inherited;
    if (typeof convert === "function" && convert !== Object.prototype.toString) return `${convert.call(value)}`;
  }
  refuseAsync(value);
  const kind = value instanceof Date ? "a date without a format" : `this ${typeof value}`;
  return fail("type", `cannot print ${kind}`);
}

/** Marks a value as markup that is printed without escaping. */
export function raw(value: unknown): Raw {
  return value instanceof Raw ? value : new Raw(toText(value));
}
