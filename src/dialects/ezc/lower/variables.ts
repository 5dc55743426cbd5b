import * as ir from "../../../ir/index.ts";
import { didYouMean, errorAt } from "../../../source/diagnostics.ts";
import type { Span } from "../../../source/source.ts";
import type { Declaration, Name } from "../syntax.ts";
import type { Templates } from "./templates.ts";

/** What the original's compiler takes a value for. It goes by the last assignment in the text, not by the flow. */
export type Hint = "value" | "array" | "any";

export interface Declared {
  /** "implicit" for one that `{foreach}` or `receive` brought in. */
  readonly kind: Declaration["kind"] | "implicit";
  /** For a cycle, the list of its values. */
  readonly local: ir.Local;
  /** Where a cycle stands. */
  readonly position?: ir.Local;
  /**
   * For an array that the template builds up: the copy that its last change made, until the variable is next read as a
   * whole. While it holds that copy, nothing else does, so the next change need not copy again.
   */
  readonly owned?: ir.Local;
  hint: Hint;
}

/** Each takes a look at every variable. */
const MOST_SUGGESTIONS = 20;

/** The variables of one function. The language has no block scope: a name holds from its declaration to the end. */
export class Variables {
  readonly #templates: Templates;
  readonly #declared = new Map<string, Declared>();
  readonly #outer: Variables | undefined;
  /** The variables of `outer` that this function names, and so has copies of. */
  readonly borrowed: Map<string, { readonly outer: Declared; readonly own: Declared }> = new Map();
  #unknown = 0;

  constructor(templates: Templates, outer?: Variables) {
    this.#templates = templates;
    this.#outer = outer;
  }

  get all(): Declared[] {
    return [...this.#declared.values()];
  }

  /** The original looks only at the first variable: after one `{use}`, another may stand anywhere. */
  get admitsUse(): boolean {
    const [first] = this.#declared.values();
    return first === undefined || first.kind === "use";
  }

  declare({ name, span }: Name, kind: Declared["kind"], local: ir.Local = ir.local(name)): Declared {
    if (this.#declared.has(name)) this.#templates.unit.report(errorAt(span, "syntax", `$${name} is already declared`));
    const position = kind === "cycle" ? { position: ir.local(`${name}Position`) } : {};
    const isBuiltUp = kind !== "use" && kind !== "cycle" && this.#templates.builtUp.has(name);
    const owned = isBuiltUp ? { owned: ir.local(`${name}Owned`) } : {};
    const declared: Declared = { kind, local, hint: "any", ...position, ...owned };
    this.#declared.set(name, declared);
    return declared;
  }

  find(variable: Name): Declared | undefined {
    const { name } = variable;
    const outer = this.#declared.has(name) ? undefined : this.#outer?.find(variable);
    if (outer)
      this.borrowed.set(name, { outer, own: Object.assign(this.declare(variable, outer.kind), { hint: outer.hint }) });
    return this.#declared.get(name);
  }

  /** An unknown variable is reported once, and then counts as declared. */
  get(variable: Name): Declared {
    const declared = this.find(variable);
    if (declared) return declared;
    const { name, span } = variable;
    const suggestion = ++this.#unknown <= MOST_SUGGESTIONS ? didYouMean(name, this.#declared.keys()) : undefined;
    const hint = suggestion ?? `declare it with {use $${name}} or {var $${name}}`;
    this.#templates.unit.report(errorAt(span, "undefined", `$${name} is not declared`, hint));
    return this.declare(variable, "implicit");
  }
}

/** A variable may be read where the tag that assigns it has not run. The passes drop those that cannot. */
export function startingValues(span: Span, variables: Variables): ir.Block {
  return variables.all.flatMap(({ kind, local, position, owned }) => [
    ...(kind === "use" ? [] : [ir.assign(span, local, undefined)]),
    ...(position ? [ir.assign(span, position, 0)] : []),
    ...(owned ? [ir.assign(span, owned, undefined)] : []),
  ]);
}
