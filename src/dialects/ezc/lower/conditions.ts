import * as ir from "../../../ir/index.ts";
import type { If, Switch } from "../syntax.ts";
import { type Context, lowerBody, report } from "./context.ts";
import { lowerExpression, lowerTest } from "./expressions.ts";

export function lowerIf(node: If, context: Context): ir.Block {
  const branches = node.branches.map(({ span, test, body }) => ({
    span,
    test: test ? lowerTest(test, context) : ir.literal(true),
    body: lowerBody(body, context, { canJump: context.canJump ?? false }),
  }));
  return [ir.choose(node.span, branches)];
}

export function lowerSwitch(node: Switch, context: Context): ir.Block {
  const subject = ir.local("subject");
  const start = ir.assign(node.span, subject, lowerExpression(node.subject, context));
  const branches: ir.Branch[] = [];
  let hasDefault = false;
  for (const child of node.body) {
    const { span } = child;
    if (child.kind === "case" || child.kind === "default") {
      if (hasDefault) report(context, span, "syntax", `{${child.kind}} cannot follow {default}`);
      hasDefault ||= child.kind === "default";
      const values = child.values.map((value) => lowerExpression(value, context));
      branches.push({ span, test: matchesAny(subject, values), body: lowerBody(child.body, context) });
    } else if (child.kind !== "comment" && !(child.kind === "text" && child.text.trim() === "")) {
      report(context, span, "syntax", "only {case} and {default} belong in {switch}");
    }
  }
  return [start, ir.choose(node.span, branches)];
}

function matchesAny(subject: ir.Local, values: readonly ir.Expression[]): ir.Expression {
  const [only] = values;
  if (!only) return ir.literal(true);
  return values.length === 1 ? ir.php.equals(subject, only) : ir.php.in_array(subject, ir.list(values));
}
