import * as ir from "../../../ir/index.ts";
import type { Include } from "../syntax/tree.ts";
import { emitOrAssign } from "./assignment.ts";
import { defaultLifetime } from "./caching.ts";
import { type Context, collect, emit, handOn, hold, openScope, store } from "./context.ts";
import { lowerAttributes, lowerExpression } from "./expression.ts";
import { smarty } from "./runtime.ts";
import { findTemplate, invokeTemplate, lowerLookup } from "./template.ts";

export function lowerInclude(context: Context, node: Include): void {
  emitOrAssign(
    context,
    node.span,
    node.assign,
    collect(context, {}, (inner) => lowerIncluded(inner, node)),
  );
}

function lowerIncluded(context: Context, node: Include): void {
  const { span, scope: exportsTo } = node;
  const cache = context.lowering.unit.options.caching ? node.cache : undefined;
  const file = cache ? undefined : findTemplate(context, node);
  if (file === null) return;
  const template = file ? undefined : hold(context, span, "template", lowerLookup(context, node));
  const variables = Array.from(
    lowerAttributes(context, node.variables),
    ([name, value]) => [name, hold(context, span, name, value)] as const,
  );

  // With `scope=parent` whatever the template assigns is the includer's, so the two can share a scope.
  const shares = file !== undefined && exportsTo === "parent";
  const scope = shares ? context.scope : openScope(context, span, handOn(context), file && "template");
  for (const [name, value] of variables) emit(context, store(span, scope, name, value));

  if (file) invokeTemplate(context, span, file, scope);
  else if (cache) {
    const id = cache.id && lowerExpression(context, cache.id);
    const lifetime = cache.lifetime ? lowerExpression(context, cache.lifetime) : defaultLifetime(context);
    emit(context, ir.print(span, smarty.cachedInclude(template, scope, ir.record(variables), id, lifetime), "none"));
  } else
    emit(
      context,
      ir.invoke(span, ir.expression(template), [scope, exportsTo ? ir.record([["keeps", scope]]) : ir.literal({})]),
    );
  if (exportsTo && !shares) emit(context, ir.evaluate(span, smarty.exportVariables(scope, context.scope, exportsTo)));
}
