import { inlineRead } from "../ir/facts.ts";
import type * as ir from "../ir/index.ts";
import { OPERATORS } from "../ir/operators.ts";
import { errorAt } from "../source/diagnostics.ts";
import type { Frame, Layout } from "./frame.ts";

export type Evaluator = (frame: Frame) => unknown;

type Callable = (...args: unknown[]) => unknown;
type Properties = Record<string, unknown>;

/** Turns an expression into a closure, so that a render does not dispatch on node kinds. */
export function prepareExpression(node: ir.Expression, layout: Layout): Evaluator {
  const prepare = (operand: ir.Expression): Evaluator => prepareExpression(operand, layout);
  switch (node.kind) {
    case "literal":
    case "runtime": {
      const { value } = node;
      return () => value;
    }
    case "local": {
      const slot = layout.slotOf(node);
      return (frame) => frame.slots[slot];
    }
    case "member":
      return prepareMember(node, prepare);
    case "field": {
      const [object, key] = [prepare(node.object), prepare(node.key)];
      return (frame) => (object(frame) as Properties)[key(frame) as string];
    }
    case "list": {
      const items = node.items.map(prepare);
      return (frame) => items.map((item) => item(frame));
    }
    case "record": {
      const entries = node.entries.map(([key, value]) => [key, prepare(value)] as const);
      return (frame) => Object.fromEntries(entries.map(([key, value]) => [key, value(frame)]));
    }
    case "not": {
      const operand = prepare(node.operand);
      return (frame) => !operand(frame);
    }
    case "binary":
      return prepareCall(OPERATORS[node.operator] as Callable, [prepare(node.left), prepare(node.right)]);
    case "logical": {
      const [left, right] = [prepare(node.left), prepare(node.right)];
      if (node.operator === "&&") return (frame) => left(frame) && right(frame);
      return node.operator === "||" ? (frame) => left(frame) || right(frame) : (frame) => left(frame) ?? right(frame);
    }
    case "conditional": {
      const [test, consequent, alternate] = [prepare(node.test), prepare(node.consequent), prepare(node.alternate)];
      return (frame) => (test(frame) ? consequent(frame) : alternate(frame));
    }
    case "assign": {
      const [slot, value] = [layout.slotOf(node.target), prepare(node.value)];
      return (frame) => {
        const result = value(frame);
        frame.slots[slot] = result;
        return result;
      };
    }
    case "sequence": {
      const items = node.items.map(prepare);
      return (frame) => items.reduce<unknown>((_, item) => item(frame), undefined);
    }
    case "call":
      return prepareCall(node.callee.value as Callable, node.args.map(prepare));
    case "fragment": {
      const fragment = layout.fragmentOf(node.routine);
      return () => fragment;
    }
    case "script":
      throw errorAt(
        node.span ?? node.source.span(0),
        "unsupported",
        "the interpreter cannot run a script",
        'use backend: "compile", or precompile the template',
      );
  }
}

function prepareCall(callee: Callable, args: readonly Evaluator[]): Evaluator {
  const [first, second, third] = args;
  if (!first) return () => callee();
  if (!second) return (frame) => callee(first(frame));
  if (!third) return (frame) => callee(first(frame), second(frame));
  if (args.length === 3) return (frame) => callee(first(frame), second(frame), third(frame));
  return (frame) => callee(...args.map((arg) => arg(frame)));
}

function prepareMember(node: ir.Member, prepare: (operand: ir.Expression) => Evaluator): Evaluator {
  const read = node.read.value as Callable;
  const object = prepare(node.object);
  const extra = node.extra.map(prepare);
  const mode = inlineRead(node.key);
  if (mode === "never" || node.key.kind !== "literal") return prepareCall(read, [object, prepare(node.key), ...extra]);
  const key = String(node.key.value);
  const always = mode === "always";
  return (frame) => {
    const container = object(frame) as Properties | undefined;
    const inline = always || container?.constructor === Object ? container?.[key] : undefined;
    return inline ?? read(container, key, ...extra.map((arg) => arg(frame)));
  };
}
