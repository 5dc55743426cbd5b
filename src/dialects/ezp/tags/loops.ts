import * as ir from "../../../ir/index.ts";
import type { Span } from "../../../source/source.ts";
import type { Context } from "../context.ts";
import { lowerTest, lowerValue } from "../expressions.ts";
import { helpers } from "../runtime.ts";
import { lowerChildren, lowerNodes } from "../statements.ts";
import type { ForeachHead, ForHead, Loop, LoopHead, Tag, WhileHead } from "../syntax.ts";
import { placeAtRoot, store } from "../variables.ts";
import { misplaced } from "./misplaced.ts";
import { parameter, parameterValue } from "./parameters.ts";
import { walk } from "./walk.ts";

// foreach, for, while and do. As in the compiled mode, their variables outlive them, except that of a sequence.

/** What the four loops have in common. */
interface Frame {
  readonly span: Span;
  readonly context: Context;
  readonly label: ir.Label;
  /** Counts the turns that ran to their end. */
  readonly finished: ir.Local;
  /** Lowers one turn. With a `position`, the delimiter's `modulo` applies. */
  turn(position?: ir.Expression): ir.Block;
}

export function lowerLoop({ span, head, children }: Loop, context: Context): ir.Block {
  const label = ir.label(head.form);
  const finished = ir.local("finished");
  const delimiterDue = ir.local("delimiterDue");
  const values = ir.local("sequence");
  const { sequence } = head;
  const setup = [ir.assign(span, finished, 0), ir.assign(span, delimiterDue, false)];
  if (sequence) setup.push(ir.assign(span, values, helpers.sequenceValues(lowerValue(sequence.values, context))));
  const setSequence = (value: ir.Operand): ir.Block =>
    sequence ? store(span, context, placeAtRoot(context, sequence.name), value) : [];

  const turn = (position?: ir.Expression): ir.Block => {
    const start = setSequence(helpers.sequenceAt(values, finished));
    const delimiters: Tag[] = [];
    const body = lowerNodes(children, { ...context, loop: { label, delimiterDue }, delimiters });
    const delimiter = delimiters.at(-1);
    return [
      ...start,
      ...(delimiter
        ? [lowerDelimiter(delimiter, delimiterDue, position, context), ir.assign(span, delimiterDue, true)]
        : []),
      ...body,
      ir.assign(span, finished, ir.binary(finished, "+", 1)),
    ];
  };

  return [...setup, ...lowerHead(head, { span, context, label, finished, turn }), ...setSequence(undefined)];
}

function lowerHead(head: LoopHead, frame: Frame): ir.Block {
  if (head.form === "foreach") return lowerForeach(head, frame);
  return head.form === "for" ? lowerFor(head, frame) : lowerWhile(head, frame);
}

/** Wherever it is written, the delimiter comes at the start of a turn. */
export function lowerDelimiter(
  tag: Tag,
  due: ir.Expression,
  position: ir.Expression | undefined,
  context: Context,
): ir.Statement {
  const test =
    position && parameter(tag, "modulo")
      ? ir.logical(due, "&&", ir.binary(ir.php.modulo(position, parameterValue(tag, "modulo", context)), "===", 0))
      : due;
  return ir.when(tag.span, test, lowerChildren(tag, { ...context, loop: undefined, delimiters: undefined }));
}

function lowerForeach(head: ForeachHead, { span, context, label, finished, turn }: Frame): ir.Block {
  const { item, key, position, loop } = walk(
    span,
    helpers.loopable(lowerValue(head.collection, context)),
    head.offset && lowerValue(head.offset, context),
    head.reverse ? ir.literal(true) : undefined,
  );
  const max = ir.local("max");
  const setup: ir.Statement[] = [];
  const start: ir.Statement[] = [];
  if (head.max) {
    setup.push(ir.assign(span, max, helpers.turnLimit(lowerValue(head.max, context))));
    start.push(ir.when(span, ir.binary(finished, ">=", max), [ir.jump(span, "break", label)]));
  }
  if (head.key !== undefined) start.push(...store(span, context, placeAtRoot(context, head.key), key));
  const name = context.root + head.value;
  start.push(...store(span, context, placeAtRoot(context, head.value), item));

  context.bindings.set(name, new Map());
  const body = [...start, ...turn(position)];
  context.bindings.delete(name);
  return [...setup, ...loop(label, body)];
}

/** It counts down where the first bound is not below the last. Assigning the variable does not change the count. */
function lowerFor(head: ForHead, { span, context, label, turn }: Frame): ir.Block {
  const [counter, last, step] = [ir.local("counter"), ir.local("last"), ir.local("step")];
  const setup = [
    ir.assign(span, counter, ir.php.toNumber(lowerValue(head.first, context))),
    ir.assign(span, last, ir.php.toNumber(lowerValue(head.last, context))),
    ir.assign(span, step, ir.conditional(ir.binary(counter, "<", last), 1, -1)),
  ];
  const done = ir.not(ir.binary(ir.binary(ir.binary(last, "-", counter), "*", step), ">=", 0));
  const body = [
    ...store(span, context, placeAtRoot(context, head.counter), counter),
    ir.when(span, done, [ir.jump(span, "break", label)]),
    ...turn(),
  ];
  return [
    ...setup,
    ir.repeat(span, { label, test: true, update: ir.assignment(counter, ir.binary(counter, "+", step)) }, body),
  ];
}

/** In a `do` loop, `{continue}` and `{skip}` pass over the test. */
function lowerWhile(head: WhileHead, { span, context, label, turn }: Frame): ir.Block {
  if (head.form === "while") return [ir.repeat(span, { label, test: lowerTest(head.test, context) }, turn())];
  const body = turn();
  const end = ir.when(head.test.span, ir.not(lowerTest(head.test, context)), [ir.jump(span, "break", label)]);
  return [ir.repeat(span, { label, test: true }, [...body, end])];
}

/** `{skip}` is a `{continue}` that leaves out the next delimiter. */
export function lowerJump(tag: Tag, context: Context): ir.Block {
  const { span, name } = tag;
  const { loop } = context;
  if (!loop)
    return misplaced(tag, context, "inside foreach, for, while or do, with no cache-block or delimiter between");
  const jump = ir.jump(span, name === "break" || loop.isSwitch ? "break" : "continue", loop.label);
  return name === "skip" ? [ir.assign(span, loop.delimiterDue, false), jump] : [jump];
}

export function collectDelimiter(tag: Tag, context: Context): ir.Block {
  if (!context.delimiters) return misplaced(tag, context, "inside a loop, or directly inside a section");
  context.delimiters.push(tag);
  return [];
}
