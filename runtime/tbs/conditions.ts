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
