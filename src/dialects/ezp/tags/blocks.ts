import * as ir from "../../../ir/index.ts";
import type { Context } from "../context.ts";
import { helpers } from "../runtime.ts";
import { lowerChildren } from "../statements.ts";
import type { Tag } from "../syntax.ts";
import { peek, placeIn, store } from "../variables.ts";
import { nameIn, namespaceOf, parameterValue, requiredParameter } from "./parameters.ts";

const DEFAULT_EXPIRY = 7200;

const placeOfTag = ({ span }: Tag): string => `${span.source.name}@${span.start}`;

/** `{set-block}` and `{append-block}` */
export function lowerCapture(tag: Tag, context: Context): ir.Block {
  const { span } = tag;
  const { setup, inner } = namespaceOf(tag, context, true);
  const place = placeIn(inner, nameIn(requiredParameter(tag, "variable")));
  const output = ir.local("block");
  const capture = ir.capture(span, output, lowerChildren(tag, context));
  const text = context.page.escapes ? ir.core.raw(output) : output;
  const value = tag.name === "set-block" ? text : helpers.appendBlock(peek(context, place), text);
  return [...setup, capture, ...store(span, context, place, value)];
}

export function lowerRunOnce(tag: Tag, context: Context): ir.Block {
  return [ir.when(tag.span, helpers.isFirstRun(placeOfTag(tag)), lowerChildren(tag, context))];
}

export function lowerCacheBlock(tag: Tag, context: Context): ir.Block {
  const request = helpers.cacheRequest(
    placeOfTag(tag),
    parameterValue(tag, "keys", context),
    parameterValue(tag, "subtree_expiry", context),
    parameterValue(tag, "expiry", context, DEFAULT_EXPIRY),
  );
  const body = lowerChildren(tag, { ...context, loop: undefined, delimiters: undefined });
  return ir.cacheRegion(tag.span, { template: context.page.unit.source.name, request, live: undefined }, body);
}
