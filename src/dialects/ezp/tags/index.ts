import * as ir from "../../../ir/index.ts";
import type { Context } from "../context.ts";
import { lowerChildren } from "../statements.ts";
import type { Tag } from "../syntax.ts";
import { lowerDef, lowerDefault, lowerLet, lowerSequence, lowerSet, lowerUndef } from "./assignments.ts";
import { lowerCacheBlock, lowerCapture, lowerRunOnce } from "./blocks.ts";
import { lowerSwitch } from "./conditions.ts";
import { lowerInclude } from "./include.ts";
import { collectDelimiter, lowerJump } from "./loops.ts";
import { misplaced } from "./misplaced.ts";
import { lowerSection } from "./section.ts";

type Lowering = (tag: Tag, context: Context) => ir.Block;

interface BuiltInFunction {
  readonly hasEndTag: boolean;
  readonly lower: Lowering;
}

const single = (lower: Lowering): BuiltInFunction => ({ hasEndTag: false, lower });
const block = (lower: Lowering): BuiltInFunction => ({ hasEndTag: true, lower });

/** For a tag that its parent deals with, and that is lowered on its own only where it is out of place. */
function onlyIn(parent: string): Lowering {
  return (tag, context) => misplaced(tag, context, `directly inside {${parent}}`);
}

/** All but `if` and the four loops, which have a grammar of their own. */
export const FUNCTIONS: ReadonlyMap<string, BuiltInFunction> = new Map(
  Object.entries({
    def: single(lowerDef),
    undef: single(lowerUndef),
    set: single(lowerSet),
    let: block(lowerLet),
    default: block(lowerDefault),
    sequence: single(lowerSequence),
    else: single(onlyIn("if")),
    elseif: single(onlyIn("if")),
    switch: block(lowerSwitch),
    case: block(onlyIn("switch")),
    break: single(lowerJump),
    continue: single(lowerJump),
    skip: single(lowerJump),
    delimiter: block(collectDelimiter),
    section: block(lowerSection),
    "section-else": single(onlyIn("section")),
    "section-exclude": single(onlyIn("section")),
    "section-include": single(onlyIn("section")),
    include: single(lowerInclude),
    "set-block": block(lowerCapture),
    "append-block": block(lowerCapture),
    "run-once": block(lowerRunOnce),
    "cache-block": block(lowerCacheBlock),
    ldelim: single(({ span }) => [ir.text(span, "{")]),
    rdelim: single(({ span }) => [ir.text(span, "}")]),
    // The original writes to its debug output, which is no part of the page.
    "debug-log": single(() => []),
    "debug-accumulator": block(lowerChildren),
    "debug-timing-point": block(lowerChildren),
    "debug-trace": block(lowerChildren),
  }),
);
