import { fail } from "../errors.ts";
import { unwrap } from "../raw.ts";
import { describeType, parseNumeric } from "./numbers.ts";

/** The value after `++` (a step of 1) or `--`. Booleans stay, and so do null and words when counted down. */
export function stepped(given: unknown, step: 1 | -1): unknown {
  if (typeof given === "number") return given + step;
  const value = unwrap(given) ?? null;
  if (value === null) return step > 0 ? 1 : null;
  if (typeof value === "boolean") return value;
  if (typeof value === "bigint") return Number(value) + step;
  if (typeof value !== "string") fail("type", `cannot count ${step > 0 ? "up" : "down"} from ${describeType(value)}`);
  const number = parseNumeric(value);
  if (number !== undefined) return number + step;
  if (step > 0) return successor(value);
  return value === "" ? -1 : value;
}

/** "a" goes to "b", "az" to "ba" and "zz" to "aaa". */
function successor(text: string): string {
  let start = text.length;
  while (start > 0 && "zZ9".includes(text.charAt(start - 1))) start--;
  const rolled = text.slice(start).replaceAll("z", "a").replaceAll("Z", "A").replaceAll("9", "0");
  if (start === 0) return (/^[aA]/.test(rolled) ? rolled.charAt(0) : "1") + rolled;
  const last = text.charAt(start - 1);
  const raised = /[a-z\d]/i.test(last) ? String.fromCharCode(last.charCodeAt(0) + 1) : last;
  return text.slice(0, start - 1) + raised + rolled;
}
