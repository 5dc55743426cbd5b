import * as ir from "../../../ir/index.ts";
import type { Span } from "../../../source/source.ts";
import { helpers } from "../runtime.ts";

/** A loop over a collection, as `foreach` and `section` share it. */
interface Walk {
  readonly item: ir.Local;
  readonly key: ir.Expression;
  /** Of the item in the whole collection. */
  readonly position: ir.Expression;
  loop(label: ir.Label, body: ir.Block): ir.Block;
}

/** Without `offset` and `reverse`, it reads a stream as it goes. `reverse` must give a boolean. */
export function walk(
  span: Span,
  collection: ir.Expression,
  offset: ir.Expression | undefined,
  reverse: ir.Expression | undefined,
): Walk {
  const [item, index] = [ir.local("item"), ir.local("position")];
  if (!offset && !reverse) {
    const key = ir.local("key");
    return {
      item,
      key,
      position: index,
      loop: (label, body) => [ir.each(span, { label, collection, value: item, key, index }, body)],
    };
  }

  const [items, keys, first] = [ir.local("items"), ir.local("keys"), ir.local("first")];
  const [skipped, backwards] = [ir.local("offset"), ir.local("reverse")];
  const position = ir.conditional(backwards, ir.binary(first, "-", index), ir.binary(first, "+", index));
  return {
    item,
    key: ir.conditional(keys, ir.field(keys, position), position),
    position,
    loop: (label, body) => [
      ir.assign(span, items, ir.core.settled(collection)),
      ir.assign(span, skipped, offset ?? 0),
      ir.assign(span, backwards, reverse ?? false),
      ir.assign(span, keys, ir.core.keysOf(items)),
      ir.assign(span, first, helpers.firstPosition(items, skipped, backwards)),
      ir.each(span, { label, collection: helpers.valuesFrom(items, skipped, backwards), value: item, index }, body),
    ],
  };
}
