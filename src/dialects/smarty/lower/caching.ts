import * as ir from "../../../ir/index.ts";
import type { Span } from "../../../source/source.ts";
import type { Tag } from "../syntax/tree.ts";
import { type Context, collect, emit, type Hole } from "./context.ts";
import { smarty } from "./runtime.ts";

export function defaultLifetime({ lowering }: Context): ir.Expression {
  return ir.logical(
    ir.member(ir.core.renderContext(), "cacheLifetime"),
    "??",
    lowering.unit.options.cacheLifetime ?? 3600,
  );
}

/** Whether the tag must run anew where the output around it comes from the cache. */
export function isLive({ lowering, hole }: Context, node: Tag): boolean {
  // A block decides for itself, once it is known which of its versions runs.
  if (!lowering.unit.options.caching || hole || node.kind === "block") return false;
  // An include with an entry of its own lives by that entry's lifetime, not the page's.
  if (node.kind === "include" && node.cache) return true;
  return node.nocache || node.mentions.some((name) => lowering.liveNames.has(name));
}

/** What `lower` adds becomes a function of its own, which the cache calls each time. */
export function lowerHole(context: Context, span: Span, lower: (inner: Context) => void): void {
  const { lowering } = context;
  const [live, saved, scope] = [ir.local("live"), ir.local("saved"), ir.local("scope")];
  const hole: Hole = { scope, live, assigns: new Set(), reads: new Set() };
  const body = collect(context, { scope, hole, loops: [], bound: new Map() }, lower);
  if (hole.needsPage) {
    emit(context, ir.evaluate(span, smarty.storeNothing()));
    lower(context);
    return;
  }
  const kept =
    hole.assigns.size > 0 ? [ir.evaluate(span, smarty.keepLive(scope, live, ir.literal([...hole.assigns])))] : [];
  for (const name of hole.assigns) lowering.liveNames.add(`$${name}`);

  const fragment = `hole${lowering.fragments.size + 1}`;
  lowering.fragments.set(
    fragment,
    ir.routine(
      span,
      fragment,
      [live, saved],
      [ir.assign(span, scope, smarty.holeScope(live, saved)), ...body, ...kept],
    ),
  );
  const reads = hole.reads ?? (lowering.survey.reads && new Set([...lowering.survey.reads, ...context.loopNames]));
  const variables = smarty.savedVariables(context.scope, reads && ir.literal([...reads]));
  emit(context, ir.liveHole(span, { template: lowering.name, fragment, live: context.scope, saved: variables }));
}

/** A page has an entry of its own; a template that another has named is part of that one's output. */
export function cachePage(context: Context, data: ir.Local, caller: ir.Local, page: ir.Block): ir.Block {
  const { name, unit } = context.lowering;
  const request = ir.conditional(caller, undefined, smarty.pageRequest(name, defaultLifetime(context)));
  return ir.cacheRegion(unit.source.span(0), { template: name, request, live: ir.core.newScope(data) }, page);
}
