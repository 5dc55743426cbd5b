import * as ir from "../../../ir/index.ts";
import { errorAt } from "../../../source/diagnostics.ts";
import { partOf, type Span } from "../../../source/source.ts";
import type { Node } from "./syntax.ts";

/** What the constructs that cannot compile are called in a message, by php-parser's kind. */
const CONSTRUCTS: ReadonlyMap<string, string> = new Map([
  ["arrowfunc", "an arrow function"],
  ["assignref", "a reference"],
  ["class", "a class"],
  ["closure", "a closure"],
  ["function", "a function declaration"],
  ["magic", "a magic constant"],
  ["namedargument", "a named argument"],
  ["print", "print inside an expression"],
  ["staticlookup", "a class member"],
  ["variadic", "an unpacked argument"],
]);

/** One block of PHP that is being lowered. */
export class Context {
  readonly unit: ir.Unit;
  /** The page's variables, which all its blocks share. */
  readonly scope: ir.Local;
  readonly escapes: boolean;
  /** The arrays that `end` has been given so far, as they are written. */
  readonly atEnd: Set<string> = new Set();
  readonly #code: Span;

  constructor(unit: ir.Unit, code: Span, scope: ir.Local) {
    this.unit = unit;
    this.scope = scope;
    this.escapes = unit.options.escape === "html";
    this.#code = code;
  }

  spanOf({ loc }: Node): Span {
    return loc ? partOf(this.#code, loc.start.offset, loc.end.offset) : this.#code;
  }

  nested<Result>(node: Node, lower: () => Result): Result {
    return this.unit.nested(this.spanOf(node), lower);
  }

  /** Reports the node, and gives a stand-in so that the rest is still checked. */
  refuse(node: Node, what: string = CONSTRUCTS.get(node.kind) ?? `"${node.kind}"`): ir.Expression {
    const hint = "move it into a function in plugins.functions";
    this.unit.report(errorAt(this.spanOf(node), "unsupported", `${what} cannot be compiled from PHP`, hint));
    return ir.literal(null);
  }
}
