import type { Profiler } from "node:inspector";
import type { Span } from "../source/source.ts";
import { isRelay } from "./relays.ts";
import type { Recording, Script } from "./sample.ts";
import { type Frame, frameOfRoutine, type Site } from "./sites.ts";

/** Samples that had the same stack. */
export interface Charge {
  readonly samples: number;
  /** Outermost first. */
  readonly frames: readonly Frame[];
  /** The tag that pays, if any. */
  readonly tag: Span | undefined;
}

export const GARBAGE_COLLECTION: Frame = { kind: "outside", label: "garbage collection" };
const AROUND_TAGS: Frame = { kind: "outside", label: "starting and finishing the page" };

interface Stack extends Omit<Charge, "samples"> {
  /** The frames up to the template function that is running. */
  readonly routine: readonly Frame[];
  /** The frames up to the tag, which a template function that it calls goes on from. */
  readonly caller: readonly Frame[];
}

const NO_TEMPLATE: Stack = { frames: [AROUND_TAGS], tag: undefined, routine: [], caller: [] };

function isProfilersOwn({ functionName, url }: Profiler.ProfileNode["callFrame"]): boolean {
  return functionName === "(program)" || functionName === "(idle)" || url.startsWith("node:inspector");
}

function inCall(outer: Stack, name: string): Stack {
  if (name === "(garbage collector)") return { ...NO_TEMPLATE, frames: [GARBAGE_COLLECTION] };
  if (outer.routine.length === 0) return outer;
  return { ...outer, frames: [...outer.frames, { kind: "call", label: name || "(anonymous)" }] };
}

function inRoutine(outer: Stack, span: Span): Stack {
  // Only a part of a large function is called from no tag.
  if (outer.caller === outer.routine && outer.routine.at(-1)?.span === span) return outer;
  const frames = [...outer.caller, frameOfRoutine(span)];
  return { frames, tag: outer.tag, routine: frames, caller: frames };
}

function atSite(outer: Stack, site: Site | undefined): Stack {
  if (!site) return outer;
  // A sample that is taken as a function starts lacks that function's caller.
  const { routine } = outer.routine.at(-1)?.span === site.routine ? outer : inRoutine(outer, site.routine);
  const frames = [...routine, ...site.frames];
  return { frames, tag: site.span, routine, caller: frames };
}

function siteOn({ spans, sites }: Script, line: number): Site | undefined {
  const span = spans.get(line);
  return span && sites.get(span);
}

/** Turns V8's tree of functions into stacks of includes, loops and tags. */
export function attribute({ profile, scripts }: Recording): Charge[] {
  const nodes = new Map(profile.nodes.map((node) => [node.id, node]));
  const charges: Charge[] = [];
  const charge = (samples: number, stack: Stack): Stack => {
    if (samples > 0) charges.push({ samples, frames: stack.frames, tag: stack.tag });
    return stack;
  };

  const enter = ({ callFrame, hitCount = 0, positionTicks = [] }: Profiler.ProfileNode, outer: Stack): Stack => {
    const { url, functionName, lineNumber } = callFrame;
    const script = scripts.get(url);
    const span = script?.spans.get(lineNumber + 1);
    if (!script || !span) return charge(hitCount, inCall(outer, functionName));
    if (isRelay(functionName)) return charge(hitCount, atSite(outer, script.sites.get(span)));

    const stack = inRoutine(outer, span);
    for (const { line, ticks } of positionTicks) charge(ticks, atSite(stack, siteOn(script, line)));
    return charge(hitCount - positionTicks.reduce((sum, { ticks }) => sum + ticks, 0), stack);
  };

  const pending: [Profiler.ProfileNode | undefined, Stack][] = [[profile.nodes[0], NO_TEMPLATE]];
  for (const [node, outer] of pending) {
    if (!node || isProfilersOwn(node.callFrame)) continue;
    const stack = enter(node, outer);
    for (const id of node.children ?? []) pending.push([nodes.get(id), stack]);
  }
  return charges;
}
