import { spend } from "../../limits.ts";
import { unwrap } from "../../raw.ts";
import { parseNumeric, toFloat } from "../numbers.ts";
import { badValue, floatArg } from "./arguments.ts";
import { chr, ord } from "./strings.ts";

function numbers(first: number, last: number, step: number): number[] {
  const distance = Math.abs(last - first);
  if (!Number.isFinite(distance)) badValue("a range needs two finite ends");
  if (distance === 0 && step > 0) return [first];
  if (!(step > 0 && step <= distance)) badValue("the step of a range must be greater than 0 and fit inside it");
  const length = Math.round(distance / step) + 1;
  spend(length);
  const direction = Math.sign(last - first);
  const values = Array.from({ length }, (_, index) => first + index * step * direction);
  if (((values.at(-1) ?? last) - last) * direction > 0) values.pop();
  return values;
}

function isLetters(value: unknown): boolean {
  const text = unwrap(value);
  return typeof text === "string" && text !== "" && parseNumeric(text) === undefined;
}

export function range(first: unknown, last: unknown, step: unknown = 1): (number | string)[] {
  const size = Math.abs(floatArg(step));
  if (isLetters(first) && isLetters(last) && Number.isInteger(size))
    return numbers(ord(first), ord(last), size).map(chr);
  return numbers(toFloat(first), toFloat(last), size);
}
