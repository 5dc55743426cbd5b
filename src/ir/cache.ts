import * as runtime from "../../runtime/cache/index.ts";
import type { Span } from "../source/source.ts";
import { type BoundRuntime, bindRuntime } from "./bind.ts";
import { field, local, not, type Operand } from "./expressions.ts";
import type { Block, Statement } from "./nodes.ts";
import { assign, capture, evaluate, print, when } from "./statements.ts";

/** Calls into `ninelives/runtime/cache`. */
export const cache: BoundRuntime<typeof runtime> = bindRuntime("runtime/cache", runtime);

export interface RegionParts {
  /** The name of the template being compiled: `unit.source.name`. */
  readonly template: string;
  /** Gives a `CacheRequest`, or undefined to render without storing. */
  readonly request: Operand;
  /** What the holes get as their first argument. */
  readonly live: Operand;
}

/** Output that is rendered once and then replayed. No jump may leave the body. */
export function cacheRegion(span: Span, { template, request, live }: RegionParts, body: Block): Block {
  const region = local("region");
  const output = local("fresh");
  return [
    assign(span, region, cache.openRegion(template, request)),
    when(span, not(field(region, "entry")), [
      capture(span, output, body),
      evaluate(span, cache.closeRegion(region, output)),
    ]),
    print(span, cache.replayRegion(region, live), "none"),
  ];
}

export interface HoleParts {
  readonly template: string;
  /** Its key in `Program.fragments`. That function takes `(live, saved)`. */
  readonly fragment: string;
  /** Used outside any region; inside one, the region's `live` takes its place. */
  readonly live: Operand;
  /** Values to store with the cached output, such as a loop's variables. */
  readonly saved?: Operand;
}

/** Output that stays live inside any region around it. */
export function liveHole(span: Span, { template, fragment, live, saved }: HoleParts): Statement {
  return print(span, cache.hole(template, fragment, live, saved), "none");
}
