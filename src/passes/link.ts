import * as ir from "../ir/index.ts";
import {
  countAssignments,
  mapOperands,
  mapParts,
  mapStatements,
  routinesOf,
  visitExpression,
  visitExpressions,
  visitStatements,
} from "../ir/walk.ts";
import type { Span } from "../source/source.ts";

/** Statements that linking may add by copying functions that are called from several places. */
const COPY_BUDGET = 4000;
const LARGEST_COPY = 250;

/** Puts the bodies of static includes, parents and macros in place of their calls, so that later passes see through them. */
export function link(program: ir.Program): void {
  const uses = new Map<ir.Routine, number>(
    [program.main, ...(program.fragments?.values() ?? [])].map((root) => [root, 1]),
  );
  const callees = new Map<ir.Routine, Set<ir.Routine>>();
  for (const routine of routinesOf(program)) {
    const called = new Set<ir.Routine>();
    callees.set(routine, called);
    visitExpressions(routine.body, (node) => {
      if (node.kind !== "fragment") return;
      called.add(node.routine);
      uses.set(node.routine, (uses.get(node.routine) ?? 0) + 1);
    });
  }

  const state = new Map<ir.Routine, "open" | "recursive" | "linked">();
  const sizes = new Map<ir.Routine, number>();
  let budget = COPY_BUDGET;

  const worthLinking = (callee: ir.Routine): boolean => {
    if (state.get(callee) !== "linked") return false;
    if (uses.get(callee) === 1) return true;
    const size = sizes.get(callee) ?? 0;
    if (size > Math.min(LARGEST_COPY, budget)) return false;
    budget -= size;
    return true;
  };

  const linkInto = (routine: ir.Routine): void => {
    if (state.get(routine) === "open") state.set(routine, "recursive");
    if (state.has(routine)) return;
    state.set(routine, "open");
    callees.get(routine)?.forEach(linkInto);
    routine.body = mapStatements(routine.body, (node) =>
      node.kind === "invoke" && node.callee.kind === "fragment" && worthLinking(node.callee.routine)
        ? expand(node, node.callee.routine)
        : node,
    );
    let size = 0;
    visitStatements(routine.body, () => size++);
    sizes.set(routine, size);
    if (state.get(routine) === "open") state.set(routine, "linked");
  };
  for (const routine of callees.keys()) linkInto(routine);
}

/** A copy of the callee with locals and labels of its own, whose spans lead back through the call. */
function expand(call: ir.Invoke, callee: ir.Routine): ir.Block {
  const locals = new Map<ir.Local, ir.Local>();
  const labels = new Map<ir.Label, ir.Label>();
  const includes = new Map<Span, Span>();
  const end = ir.label(callee.name);
  let returns = false;

  const copyOf = <Named extends { name: string }>(copies: Map<Named, Named>, original: Named): Named => {
    const copy = copies.get(original) ?? { ...original };
    copies.set(original, copy);
    return copy;
  };
  const copySpan = (span: Span): Span => ({
    source: span.source,
    start: span.start,
    end: span.end,
    via: span.via ? copyInclude(span.via) : call.span,
  });
  const copyInclude = (include: Span): Span => {
    const copy = includes.get(include) ?? copySpan(include);
    includes.set(include, copy);
    return copy;
  };

  const copyExpression = (node: ir.Expression): ir.Expression => {
    if (node.kind === "local") return copyOf(locals, node);
    const copy = mapOperands(node, copyExpression);
    return copy.kind === "assign" ? ir.assignment(copyOf(locals, copy.target), copy.value) : copy;
  };

  const copyBlock = (body: ir.Block): ir.Block => body.map(copyStatement);
  const copyStatement = (original: ir.Statement): ir.Statement => {
    const node = mapParts(original, copyExpression, copyBlock);
    const span = copySpan(node.span);
    switch (node.kind) {
      case "text":
        return ir.text(span, node.text);
      case "print":
        return ir.print(span, node.value, node.escape);
      case "evaluate":
        return ir.evaluate(span, node.value);
      case "return":
        returns = true;
        return ir.jump(span, "break", end);
      case "if":
        return ir.choose(
          span,
          node.branches.map((branch) => ({ span: copySpan(branch.span), test: branch.test, body: branch.body })),
          node.otherwise,
        );
      case "capture":
        return ir.capture(span, copyOf(locals, node.target), node.body);
      case "each":
        return {
          ...node,
          span,
          label: copyOf(labels, node.label),
          value: copyOf(locals, node.value),
          key: node.key && copyOf(locals, node.key),
          index: node.index && copyOf(locals, node.index),
        };
      default:
        return "label" in node ? { ...node, span, label: copyOf(labels, node.label) } : { ...node, span };
    }
  };

  // A parameter that is never assigned can be the caller's own local, which is how a scope stays visible to `localize`.
  const assignments = countAssignments(callee);
  let argumentsAssign = false;
  for (const arg of call.args) visitExpression(arg, (node) => (argumentsAssign ||= node.kind === "assign"));
  const prologue: ir.Statement[] = [];
  for (const [index, param] of callee.params.entries()) {
    const arg = call.args[index];
    if (arg?.kind === "local" && assignments.get(param) === 1 && !argumentsAssign) locals.set(param, arg);
    else prologue.push(ir.assign(call.span, copyOf(locals, param), arg));
  }
  for (const surplus of call.args.slice(callee.params.length)) prologue.push(ir.evaluate(call.span, surplus));

  const body = copyBlock(callee.body);
  return prologue.concat(returns ? ir.labelled(call.span, end, body) : body);
}
