import type * as js from "estree";
import { inlineRead } from "../ir/facts.ts";
import type * as ir from "../ir/index.ts";
import type { Span } from "../source/source.ts";
import * as b from "./estree.ts";
import type { ModuleScope } from "./module-scope.ts";
import { Names } from "./names.ts";

/** Emits the expressions of one function, and names its locals. */
export class ExpressionEmitter {
  readonly names: Names;
  /** Everything that the function must declare, parameters included. */
  readonly variables: string[] = [];
  readonly #module: ModuleScope;
  readonly #locals = new Map<ir.Local, string>();
  #holder: string | undefined;

  constructor(module: ModuleScope) {
    this.#module = module;
    this.names = new Names(module.names);
  }

  variable(wanted: string): string {
    const name = this.names.fresh(wanted);
    this.variables.push(name);
    return name;
  }

  local(local: ir.Local, span?: Span): js.Identifier {
    const name = this.#locals.get(local) ?? this.variable(local.name);
    this.#locals.set(local, name);
    return b.identifier(name, span);
  }

  emit(node: ir.Expression, outer: Span): js.Expression {
    const span = (node.kind !== "local" && node.kind !== "runtime" && node.span) || outer;
    const emit = (operand: ir.Expression): js.Expression => this.emit(operand, span);
    switch (node.kind) {
      case "literal":
        return this.#module.constant(node.value);
      case "local":
        return this.local(node, span);
      case "runtime":
        return this.#module.import(node, span);
      case "member":
        return this.#member(node, span);
      case "field": {
        const { key } = node;
        return b.property(
          emit(node.object),
          key.kind === "literal" && typeof key.value === "string" ? key.value : emit(key),
        );
      }
      case "list":
        return b.array(node.items.map(emit));
      case "record":
        return b.object(node.entries.map(([key, value]) => [key, emit(value)]));
      case "not":
        return b.unary("!", emit(node.operand));
      case "binary":
        return b.binary(emit(node.left), node.operator, emit(node.right));
      case "logical":
        return b.logical(emit(node.left), node.operator, emit(node.right));
      case "conditional":
        return b.conditional(emit(node.test), emit(node.consequent), emit(node.alternate));
      case "assign":
        return b.assign(this.local(node.target, span), emit(node.value));
      case "sequence":
        return b.sequence(node.items.map(emit));
      case "call":
        return b.call(this.#module.import(node.callee, span), node.args.map(emit));
      case "fragment":
        return this.#module.fragment(node.routine);
      case "script":
        return this.#module.script(node);
    }
  }

  /** `row?.name ?? member(row, "name")`: each place gets an inline cache of its own, and the helper only sees the rest. */
  #member(node: ir.Member, span: Span): js.Expression {
    const object = this.emit(node.object, span);
    const guarded = (container: js.Expression): js.Expression =>
      b.call(this.#module.import(node.read, span), [
        container,
        ...[node.key, ...node.extra].map((arg) => this.emit(arg, span)),
      ]);
    const mode = inlineRead(node.key);
    if (mode === "never" || node.key.kind !== "literal") return guarded(object);

    // One holder serves all: nothing runs between its assignment and its last use.
    if (object.type !== "Identifier") this.#holder ??= this.variable("parent");
    const held = object.type === "Identifier" ? object : b.identifier(this.#holder ?? "", span);
    const first = held === object ? object : b.assign(held, object);
    const key = String(node.key.value);
    const inline =
      mode === "always"
        ? b.property(first, key, true)
        : b.conditional(
            b.binary(b.property(first, "constructor", true), "===", b.identifier("Object")),
            b.property(held, key),
            b.primitive(undefined),
          );
    return b.logical(inline, "??", guarded(held));
  }
}
