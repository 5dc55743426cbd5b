import { type EncodedText, encodeText, putEscaped, putText, putValue } from "../../runtime/bytes.ts";
import { keysOf, valuesOf } from "../../runtime/collections.ts";
import { type Escaper, escaped } from "../../runtime/escape.ts";
import { checkOutput, enter, leave, turn } from "../../runtime/limits.ts";
import type { Fragment } from "../../runtime/template.ts";
import { toText } from "../../runtime/text.ts";
import * as ir from "../ir/index.ts";
import { type Evaluator, prepareExpression } from "./expression.ts";
import { AS_TEXT, type Frame, type Layout } from "./frame.ts";

/** Why a block ended early. */
type Exit = ir.Jump | ir.Return;

export type Executor = (frame: Frame) => Exit | undefined;

export function prepareBlock(body: ir.Block, layout: Layout): Executor {
  const steps = body.map((node) => prepareStatement(node, layout));
  if (steps.length === 1 && steps[0]) return steps[0];
  return (frame) => {
    for (const step of steps) {
      const exit = step(frame);
      if (exit) return exit;
    }
    return undefined;
  };
}

function prepareStatement(node: ir.Statement, layout: Layout): Executor {
  const { span } = node;
  switch (node.kind) {
    case "text": {
      const { text } = node;
      let encoded: EncodedText | undefined;
      return (frame): undefined => {
        if (frame.at === AS_TEXT) frame.out += text;
        else {
          encoded ??= encodeText(text);
          frame.at = putText(frame.at, encoded);
        }
      };
    }
    case "print": {
      const value = prepareExpression(node.value, layout);
      const escaper = typeof node.escape === "string" ? undefined : (node.escape.value as Escaper);
      return (frame): undefined => {
        frame.span = span;
        const printed = value(frame);
        if (frame.at === AS_TEXT) frame.out += escaper ? escaped(printed, escaper) : toText(printed);
        else frame.at = escaper ? putEscaped(frame.at, printed, escaper) : putValue(frame.at, printed);
      };
    }
    case "evaluate": {
      const value = prepareExpression(node.value, layout);
      return (frame): undefined => {
        frame.span = span;
        value(frame);
      };
    }
    case "if":
      return prepareIf(node, layout);
    case "each":
      return prepareEach(node, layout);
    case "while":
      return prepareWhile(node, layout);
    case "labelled": {
      const body = prepareBlock(node.body, layout);
      return (frame) => beyond(node.label, body(frame));
    }
    case "break":
    case "continue":
    case "return":
      return () => node;
    case "capture":
      return prepareCapture(node, layout);
    case "invoke":
      return prepareInvoke(node, layout);
  }
}

/** The exit, unless it ends at this label. */
function beyond(label: ir.Label, exit: Exit | undefined): Exit | undefined {
  return exit?.kind === "break" && exit.label === label ? undefined : exit;
}

function prepareIf(node: ir.If, layout: Layout): Executor {
  const branches = node.branches.map(({ span, test, body }) => ({
    span,
    test: prepareExpression(test, layout),
    body: prepareBlock(body, layout),
  }));
  const otherwise = prepareBlock(node.otherwise, layout);
  return (frame) => {
    for (const { span, test, body } of branches) {
      frame.span = span;
      if (test(frame)) return body(frame);
    }
    return otherwise(frame);
  };
}

/** One turn of a loop. It gives an exit only where the loop must end. */
function prepareTurn(node: ir.Each | ir.While, layout: Layout): Executor {
  const body = prepareBlock(node.body, layout);
  const metered = node.kind === "while" || node.metered;
  return (frame) => {
    frame.span = node.span;
    if (metered) turn(frame.out);
    const exit = body(frame);
    return exit?.kind === "continue" && exit.label === node.label ? undefined : exit;
  };
}

function prepareEach(node: ir.Each, layout: Layout): Executor {
  const collection = prepareExpression(node.collection, layout);
  const valueSlot = layout.slotOf(node.value);
  const keySlot = node.key && layout.slotOf(node.key);
  const indexSlot = node.index && layout.slotOf(node.index);
  const takeTurn = prepareTurn(node, layout);
  return (frame) => {
    const { slots } = frame;
    frame.span = node.span;
    const items = collection(frame);
    const keys = keySlot === undefined ? undefined : keysOf(items);
    let index = -1;
    if (indexSlot !== undefined) slots[indexSlot] = index;
    for (const item of valuesOf(items)) {
      index++;
      slots[valueSlot] = item;
      if (indexSlot !== undefined) slots[indexSlot] = index;
      if (keySlot !== undefined) slots[keySlot] = keys ? keys[index] : index;
      const exit = takeTurn(frame);
      if (exit) return beyond(node.label, exit);
    }
    return undefined;
  };
}

function prepareWhile(node: ir.While, layout: Layout): Executor {
  const test = prepareExpression(node.test, layout);
  const update = prepareExpression(ir.expression(node.update), layout);
  const takeTurn = prepareTurn(node, layout);
  return (frame) => {
    for (frame.span = node.span; test(frame); update(frame)) {
      const exit = takeTurn(frame);
      if (exit) return beyond(node.label, exit);
      frame.span = node.span;
    }
    return undefined;
  };
}

function prepareCapture(node: ir.Capture, layout: Layout): Executor {
  const slot = layout.slotOf(node.target);
  const body = prepareBlock(node.body, layout);
  return (frame) => {
    const { out, at } = frame;
    frame.out = "";
    frame.at = AS_TEXT;
    const exit = body(frame);
    frame.span = node.span;
    if (!exit) frame.slots[slot] = checkOutput(frame.out);
    frame.out = out;
    frame.at = at;
    return exit;
  };
}

function prepareInvoke(node: ir.Invoke, layout: Layout): Executor {
  const callee = prepareExpression(node.callee, layout);
  const args: Evaluator[] = node.args.map((arg) => prepareExpression(arg, layout));
  return (frame): undefined => {
    frame.span = node.span;
    enter();
    const fragment = callee(frame) as Fragment;
    const values = args.map((arg) => arg(frame));
    if (frame.at === AS_TEXT) frame.out += fragment.text(...values);
    else frame.at = fragment.bytes(frame.at, ...values);
    leave(frame.out);
  };
}
