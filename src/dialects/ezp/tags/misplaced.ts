import * as ir from "../../../ir/index.ts";
import { errorAt } from "../../../source/diagnostics.ts";
import type { Context } from "../context.ts";
import type { Tag } from "../syntax.ts";

/** The original parses a tag that is out of place, and objects only if a render gets to it. */
export function misplaced({ span, name }: Tag, { page }: Context, where: string): ir.Block {
  const reason = `{${name}} must be ${where}`;
  page.unit.warn(errorAt(span, "syntax", reason));
  return [ir.evaluate(span, ir.core.fail("syntax", reason))];
}
