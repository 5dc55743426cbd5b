import { compare } from "../php/compare.ts";
import { strtolower } from "../php/functions/case.ts";
import { trim } from "../php/functions/trim.ts";

/** The operator `=`: equal as text, but for the case of ASCII letters. */
export function sameText(left: string, right: string): boolean {
  return left === right || (left.length === right.length && strtolower(left) === strtolower(right));
}

export function sameFilledText(left: string, right: string): boolean {
  return left !== "" && sameText(left, right);
}

/** An operand without quotes loses the white space around it. */
export function trimmed(text: string): string {
  return text.charCodeAt(0) > 32 && text.charCodeAt(text.length - 1) > 32 ? text : trim(text);
}

/** The value of up to nine digits, or -1 for any other text. */
function smallNumber(text: string): number {
  let value = text.length > 0 && text.length < 10 ? 0 : -1;
  for (let index = 0; index < text.length && value >= 0; index++) {
    const digit = text.charCodeAt(index) - 48;
    value = digit >= 0 && digit <= 9 ? value * 10 + digit : -1;
  }
  return value;
}

/** Below, at or above zero, for `+-` and its kin: numbers compare as numbers, and anything else as text. */
export function order(left: string, right: string): number {
  const first = smallNumber(left);
  const second = smallNumber(right);
  return first >= 0 && second >= 0 ? first - second : compare(left, right);
}
