import * as ir from "../../../ir/index.ts";
import { errorAt } from "../../../source/diagnostics.ts";
import { helpers } from "../runtime.ts";
import type { Assignment, Declaration } from "../syntax.ts";
import { type Context, report } from "./context.ts";
import { follow, lowerAs, lowerPath, lowerTyped, type Typed } from "./expressions.ts";

export function lowerDeclaration({ kind, span, variables }: Declaration, context: Context): ir.Block {
  if (!context.isTop) report(context, span, "syntax", `{${kind}} cannot be in a block`, "declare it before the block");
  if (kind === "use" && !context.variables.admitsUse)
    report(context, span, "syntax", "the first {use} must come before {var} and every other variable");

  return variables.flatMap((variable) => {
    const { name, value } = variable;
    const sent = kind === "use" ? context.templates.sentTo(span.source).get(name) : undefined;
    const declared = context.variables.declare(variable, kind, sent);
    const initial =
      value && (kind === "cycle" ? lowerAs("array", "a cycle", value, context) : lowerTyped(value, context));
    if (kind === "use") {
      const { local } = declared;
      if (initial) return ir.assign(variable.span, local, ir.logical(local, "??", initial.code));
      const absent = ir.core.fail(
        "undefined",
        `$${name} was not sent to this template`,
        "send it, or give it a default",
      );
      return ir.evaluate(variable.span, ir.logical(local, "??", absent));
    }
    declared.hint = initial?.hint ?? "any";
    return ir.assign(variable.span, declared.local, initial?.code);
  });
}

/** An expression that makes the change and gives the new value. */
export function lowerAssignment(node: Assignment, context: Context): ir.Expression {
  const { target, operator } = node;
  const declared = context.variables.get(target);
  const value = lowerAssigned(node, context);
  const { root, accesses: given } = lowerPath(target, context);
  const isWhole = given.length === 0 && operator !== "[]";
  if (isWhole && value && declared.kind !== "use") declared.hint = value.hint;

  // A key may be read and then written, but is computed once.
  const setup: ir.Expression[] = [];
  const hold = (code: ir.Expression, name: string): ir.Expression => {
    if (code.kind === "literal" || code.kind === "local") return code;
    const held = ir.local(name);
    setup.push(ir.assignment(held, code));
    return held;
  };
  const accesses = given.map(({ kind, key }) => ({ kind, key: hold(key, "key") }));
  const changed = combine(operator, follow(root.code, accesses, context), value?.code);
  if (isWhole && (operator === "=" || declared.kind !== "cycle")) return ir.assignment(declared.local, changed);

  const result = hold(changed, "value");
  const owner = accesses.findLastIndex(({ kind }) => kind === "property");
  const keys = accesses.slice(owner + 1).map(({ key }): ir.Operand => ir.php.toKey(key));
  const path = ir.list(operator === "[]" ? [...keys, undefined] : keys);
  const { local, owned } = declared;
  if (owner >= 0) {
    const object = follow(root.code, accesses.slice(0, owner), context);
    const property = follow(root.code, accesses.slice(0, owner + 1), context);
    setup.push(helpers.setProperty(object, accesses[owner]?.key, helpers.withElements(property, path, result)));
  } else if (owned) {
    setup.push(ir.assignment(local, ir.assignment(owned, helpers.putElements(local, owned, path, result))));
  } else {
    const reason = `this has no effect: a part of a {${declared.kind}} variable cannot be changed`;
    context.unit.warn(errorAt(node.span, "type", reason, "copy it to a {var} first"));
  }
  return ir.sequence(...setup, result);
}

function lowerAssigned({ span, target, operator, value }: Assignment, context: Context): Typed | undefined {
  if (!value) return undefined;
  if (value.kind === "assignment") return { code: lowerAssignment(value, context), hint: "any" };
  const isCycle = (node: typeof value): boolean =>
    node.kind === "variable" && node.steps.length === 0 && context.variables.get(node).kind === "cycle";
  if (operator === "=" && isCycle(target)) return lowerAs("array", "a cycle", value, context);
  if (operator !== "=" && operator !== "[]" && (isCycle(target) || isCycle(value))) {
    report(context, span, "type", `"${operator}=" cannot take a cycle`);
  }
  return lowerTyped(value, context);
}

function combine(operator: Assignment["operator"], old: ir.Expression, value: ir.Operand): ir.Expression {
  if (operator === "++" || operator === "--") return ir.php.stepped(old, operator === "++" ? 1 : -1);
  return operator === "=" || operator === "[]"
    ? ir.expression(value)
    : ir.PHP_OPERATORS[operator](old, ir.expression(value));
}
