import {
  type BlockFlags,
  chainFor,
  childSteps,
  isLiveAt,
  type Place,
  parentSteps,
  stepsFrom,
} from "../../../../runtime/smarty/inheritance.ts";
import * as ir from "../../../ir/index.ts";
import type { Span } from "../../../source/source.ts";
import { type Block, constantText, type Relative } from "../syntax/tree.ts";
import { emitOrAssign } from "./assignment.ts";
import { lowerHole } from "./caching.ts";
import { type Context, collect, emit, handOn, inRoutine, type KnownVersion } from "./context.ts";
import { lowerName } from "./expression.ts";
import { smarty } from "./runtime.ts";
import { lowerBody } from "./statement.ts";

export function flagsOf({ append, prepend, hide, callsChild, nocache }: Block): BlockFlags {
  return { append, prepend, hide, callsChild, nocache };
}

export function lowerBlock(context: Context, node: Block): void {
  const { lowering, mode, file, place, inheritance } = context;
  if (mode === "linked") {
    const level = place && "block" in place ? place.block.level : undefined;
    const chain = lowering.once([node, "chain", inheritance], () =>
      chainFor<KnownVersion>(
        { ...flagsOf(node), node, file, level },
        inheritance?.overrides.get(constantText(node.name) ?? ""),
      ),
    );
    invokeKnown(context, node.span, stepsFrom(chain, 0));
    return;
  }
  if (spoilsHole(context)) return;
  const body = lowering.routine(
    [node, mode, context.hole !== undefined],
    node.span,
    `block_${constantText(node.name) ?? ""}`,
    (scope, own) =>
      lowerVersion(context, node, {
        ...inRoutine(context, file, scope),
        filters: context.filters,
        place: own,
        isCertain: false,
      }),
  );
  const outer = place && "kind" in place ? place : undefined;
  const flags = ir.literal({ ...flagsOf(node) });
  invokeFound(
    context,
    node.span,
    smarty.enterBlock(context.scope, lowerName(context, node.name), flags, ir.fragment(body), outer),
  );
}

export function lowerRelative(context: Context, { kind, span }: Relative): void {
  const { place } = context;
  if (!place || (context.mode !== "linked" && spoilsHole(context))) return;
  if ("kind" in place)
    invokeFound(context, span, kind === "parent" ? smarty.parentSteps(place) : smarty.childSteps(place));
  else if (kind === "child") invokeKnown(context, span, childSteps(place));
  else if (place.position > 0) invokeKnown(context, span, parentSteps(place));
  // The fault belongs to a render without a parent: the same file may be a child by `extends:`.
  else emit(context, ir.evaluate(span, smarty.parentSteps(ir.literal({ chain: [], position: 0 }))));
}

/** Overrides are noted while the cached part of a page renders, so a hole cannot look them up later. */
function spoilsHole({ hole, scope }: Context): boolean {
  if (hole?.scope !== scope) return false;
  hole.needsPage = true;
  return true;
}

function lowerVersion(context: Context, { span, assign, body, nocache }: Block, changes: Partial<Context>): ir.Block {
  const lower = (inner: Context): void => emitOrAssign(inner, span, assign, lowerBody(inner, body));
  const isHole = nocache && context.lowering.unit.options.caching && !context.hole;
  return collect(context, changes, (inner) => (isHole ? lowerHole(inner, span, lower) : lower(inner)));
}

function invokeKnown(context: Context, span: Span, steps: readonly Place<KnownVersion>[]): void {
  for (const place of steps) {
    const { node, file } = place.block;
    const nocache = isLiveAt(place);
    const key = [place.chain, place.position, context.hole !== undefined];
    const lexical = place.position === 0 ? { filters: context.filters, loopNames: context.loopNames } : {};
    const routine = context.lowering.routine(key, node.span, `block_${constantText(node.name)}`, (scope) =>
      lowerVersion(context, { ...node, nocache }, { ...inRoutine(context, file, scope), ...lexical, place }),
    );
    emit(context, ir.invoke(span, routine, [handOn(context)]));
  }
}

function invokeFound(context: Context, span: Span, steps: ir.Expression): void {
  const place = ir.local("place");
  const body = ir.field(ir.field(place, "block"), "body");
  const collection = context.lowering.unit.options.caching ? smarty.watchSteps(steps) : steps;
  emit(context, ir.each(span, { collection, value: place }, [ir.invoke(span, body, [context.scope, place])]));
}
