import * as ir from "../../../ir/index.ts";
import { helpers } from "../runtime.ts";
import { type Cache, type Dynamic, someNode } from "../syntax.ts";
import { type Context, lowerBody, type Region, report, write } from "./context.ts";
import { lowerExpression } from "./expressions.ts";
import { returnValues } from "./include.ts";
import { isReturn } from "./output.ts";
import { startingValues, Variables } from "./variables.ts";

export function lowerCache(node: Cache, context: Context): ir.Block {
  const { span, body } = node;
  const { unit } = context;
  const isTop = node.kind === "cache_template";
  const keys = node.keys.map((key) => lowerExpression(key, context));
  const ttl = node.ttl && lowerExpression(node.ttl, context);
  if (unit.options.disableCache) return lowerBody(body, context, { isTop, isCached: true });

  const region: Region = { id: `${span.source.name}:${span.start}`, end: ir.label("cached") };
  const recorded = lowerBody(body, context, { isTop, isCached: true, region, sink: undefined });
  const request = helpers.cacheRequest(unit.source.name, region.id, ir.list(keys), ...(ttl ? [ttl] : []));
  const [opened, fresh, returned] = [ir.local("region"), ir.local("fresh"), ir.local("returned")];
  const block = [
    ir.assign(span, opened, ir.cache.openRegion(unit.source.name, request)),
    ir.when(span, ir.not(ir.field(opened, "entry")), [
      ir.capture(span, fresh, [ir.labelled(span, region.end, recorded)]),
      ir.evaluate(span, ir.cache.closeRegion(opened, fresh)),
    ]),
    ...write(ir.print(span, ir.cache.replayRegion(opened, liveValues(node, context)), "none"), context),
  ];
  if (!someNode(body, isReturn)) return block;
  const stored = ir.assignment(returned, helpers.cachedReturn(opened, region.id));
  return [...block, ir.when(span, stored, returnValues(span, returned, context))];
}

/** What this render sent to the template, under the template's name. */
function liveValues({ span }: Cache, { templates, variables }: Context): ir.Expression {
  const names = [...templates.sentTo(span.source).keys()];
  const values = names.map((name) => [name, variables.find({ name, span })?.local] as const);
  return ir.record([[span.source.name, ir.record(values)]]);
}

/** In a `{dynamic}`, `{use}` variables are those of this render. Others have the values that they had when it was cached. */
export function lowerDynamic(node: Dynamic, context: Context): ir.Block {
  const { span, body } = node;
  if (!context.isCached)
    report(context, span, "syntax", "{dynamic} belongs in {cache_block} or after {cache_template}");
  if (!context.region) return lowerBody(body, context);

  const variables = new Variables(context.templates, context.variables);
  const inside = { variables, loop: undefined, region: undefined, sink: undefined, noReturn: "{dynamic}" };
  const block = lowerBody(body, context, inside);
  const [live, saved, sent] = [ir.local("live"), ir.local("saved"), ir.local("sent")];
  const kept: ir.Expression[] = [];
  const keep = (value: ir.Expression): ir.Expression => ir.field(saved, kept.push(value) - 1);
  const restored = [...variables.borrowed].flatMap(([name, { outer, own }]) => {
    if (own.kind === "use") {
      // Inside another template's region, nothing is sent on a replay.
      const fallback = keep(context.isMain ? ir.logical(context.results, "&&", outer.local) : outer.local);
      return ir.assign(span, own.local, ir.conditional(sent, ir.member(sent, name), fallback));
    }
    const position = own.position && outer.position ? [ir.assign(span, own.position, keep(outer.position))] : [];
    return [ir.assign(span, own.local, keep(outer.local)), ...position];
  });
  const start = [ir.assign(span, sent, ir.member(live, span.source.name)), ...startingValues(span, variables)];
  const routine = ir.routine(span, "dynamic", [live, saved], [...start, ...restored, ...block]);
  return write(context.templates.hole(span, routine, ir.list(kept)), context);
}
