import { locate, TemplateError } from "../../runtime/errors.ts";
import type { Fragment } from "../../runtime/template.ts";
import type * as ir from "../ir/index.ts";
import type { Span } from "../source/source.ts";
import { Tags } from "../source/tags.ts";
import { AS_TEXT, type Frame, type Layout } from "./frame.ts";
import { type Executor, prepareBlock } from "./statement.ts";

export interface Interpreted extends Fragment {
  readonly fragments: Readonly<Record<string, Fragment>>;
}

/** Runs the IR without generating code. It calls the same runtime as a module, and must give the same result. */
export function interpret(program: ir.Program): Interpreted {
  const fragments = new Map<ir.Routine, Fragment>();
  const pending: (() => void)[] = [];

  const fragmentOf = (routine: ir.Routine): Fragment => {
    const known = fragments.get(routine);
    if (known) return known;
    const slots = new Map<ir.Local, number>(routine.params.map((param, index) => [param, index]));
    const layout: Layout = {
      slotOf: (local) => slots.get(local) ?? slots.set(local, slots.size).size - 1,
      fragmentOf,
    };
    // Prepared later, since a function may call itself.
    let body: Executor;
    pending.push(() => {
      body = prepareBlock(routine.body, layout);
    });

    const run = (at: number, args: readonly unknown[]): Frame => {
      const frame: Frame = { slots: new Array(slots.size), out: "", at, span: routine.span };
      for (let index = 0; index < routine.params.length; index++) frame.slots[index] = args[index];
      try {
        body(frame);
        return frame;
      } catch (error) {
        const tags = new Tags();
        throw withTemplateFrame(locate(error, tags.of(frame.span), tags.includes), frame.span);
      }
    };
    const fragment: Fragment = { text: (...args) => run(AS_TEXT, args).out, bytes: (at, ...args) => run(at, args).at };
    fragments.set(routine, fragment);
    return fragment;
  };

  const main = fragmentOf(program.main);
  const named = Array.from(program.fragments ?? [], ([name, routine]) => [name, fragmentOf(routine)] as const);
  for (const prepare of pending) prepare();
  return { ...main, fragments: Object.fromEntries(named) };
}

/** No source map can lead from the interpreter to the template, so the user's own exception gets the line added. */
function withTemplateFrame(error: unknown, { source, start }: Span): unknown {
  if (error instanceof Error && !(error instanceof TemplateError)) {
    const { line, column } = source.position(start);
    Reflect.set(error, "stack", `${error.stack}\n    at template (${source.path ?? source.name}:${line}:${column})`);
  }
  return error;
}
