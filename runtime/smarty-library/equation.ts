import { fail } from "../errors.ts";
import { exceeded, limit } from "../limits.ts";
import { toBool } from "../php/numbers.ts";
import { toText } from "../text.ts";

/** A number, a variable's name, or an operator or function with its operands. */
export type Term = number | string | { readonly operation: string; readonly operands: readonly Term[] };

const applied = (operation: string, ...operands: Term[]): Term => ({ operation, operands });

const TOKEN = /0x[\da-fA-F]+|\d+(?:\.\d+)?|[a-zA-Z_\x80-\uffff][\w\x80-\uffff]*|./gs;
const NAME = /^[a-zA-Z_\x80-\uffff]/;
/** From the loosest. As in PHP, `^` is exclusive or. */
const LEVELS: readonly string[] = ["^", "+-", "*/%"];

/** Smarty passes over an equation with other characters, a sign before anything but a number, or a missing operand. */
function isAdmitted(tokens: readonly string[]): boolean {
  let depth = 0;
  let wantsOperand = true;
  for (const [index, token] of tokens.entries()) {
    const previous = tokens[index - 1] ?? "";
    if (token === "(") depth++;
    else if (token === ")") {
      if (--depth < 0 || (wantsOperand && previous !== "(")) return false;
    } else if ("+-*/%^,".includes(token)) {
      if (wantsOperand && !(token === "-" && /^\d/.test(tokens[index + 1] ?? ""))) return false;
    } else if (!(NAME.test(token) ? wantsOperand || previous === ")" : /^\d/.test(token))) return false;
    wantsOperand = "(+-*/%^,".includes(token);
  }
  return depth === 0 && !wantsOperand;
}

function parseTokens(tokens: readonly string[]): Term {
  let at = 0;
  const unexpected = (): never => fail("syntax", `the equation cannot have "${tokens[at] ?? ""}" there`);
  const accept = (token: string): boolean => tokens[at] === token && ++at > 0;
  const closed = <Inside>(inside: Inside): Inside => (accept(")") ? inside : unexpected());

  const operand = (depth: number): Term => {
    if (depth > limit("nesting")) exceeded("nesting");
    const token = tokens[at] ?? "";
    if (token === "-") return tokens[at++ - 1] === "-" ? unexpected() : applied("-", 0, operand(depth + 1));
    if (accept("(")) {
      if (tokens[at] !== "int" || tokens[at + 1] !== ")") return closed(operation(0, depth + 1));
      at += 2;
      return applied("(int)", operand(depth + 1));
    }
    if (!/^\d/.test(token) && !NAME.test(token)) unexpected();
    at++;
    if (/^\d/.test(token)) return /^0[0-7]+$/.test(token) ? Number.parseInt(token, 8) : Number(token);
    if (!accept("(")) return token;
    const operands: Term[] = [];
    while (tokens[at] !== ")" && (operands.length === 0 || accept(","))) operands.push(operation(0, depth + 1));
    return closed({ operation: token, operands });
  };

  const operation = (level: number, depth: number): Term => {
    const operators = LEVELS[level];
    if (operators === undefined) return operand(depth);
    let term = operation(level + 1, depth);
    for (let length = 1; operators.includes(tokens[at] ?? " "); length++) {
      term = applied(tokens[at++] ?? "", term, operation(level + 1, depth + length));
    }
    return term;
  };

  const term = operation(0, 0);
  return at < tokens.length ? unexpected() : term;
}

/** Pure, so a constant equation is parsed while compiling. Null where Smarty would warn and print nothing. */
export function parseEquation(equation: unknown): Term | null {
  const tokens = toText(equation).replace(/\s/g, "").match(TOKEN) ?? [];
  return toBool(equation) && isAdmitted(tokens) ? parseTokens(tokens) : null;
}
