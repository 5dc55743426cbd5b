import type { Profiler } from "node:inspector";
import type { Span } from "../source/source.ts";
import { isRelay } from "./relays.ts";
import { type Recording, renderRepeatedly } from "./sample.ts";
import { type Frame, frameOfRoutine } from "./sites.ts";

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
  /** The frames up to the tag, which a template function that a helper calls goes on from. */
  readonly caller: readonly Frame[];
}

/** Turns V8's tree of functions into stacks of includes, loops and tags. */
export function attribute({ profile, scripts }: Recording): Charge[] {
  const nodes = new Map(profile.nodes.map((node) => [node.id, node]));
  const charges: Charge[] = [];
  const charge = (samples: number, { frames, tag }: Omit<Charge, "samples">): void => {
    if (samples > 0) charges.push({ samples, frames, tag });
  };

  const enter = (node: Profiler.ProfileNode, outer: Stack | undefined): Stack | undefined => {
    const { callFrame, hitCount = 0, positionTicks = [] } = node;
    const script = scripts.get(callFrame.url);
    const span = script?.spans.get(callFrame.lineNumber + 1);
    if (!script || !span) {
      if (!outer) {
        if (callFrame.functionName === "(garbage collector)")
          charge(hitCount, { frames: [GARBAGE_COLLECTION], tag: undefined });
        if (callFrame.functionName !== renderRepeatedly.name) return undefined;
      }
      const call: Frame = { kind: "call", label: callFrame.functionName || "(anonymous)" };
      const stack: Stack = outer?.routine.length
        ? { ...outer, frames: [...outer.frames, call] }
        : { frames: [AROUND_TAGS], tag: undefined, routine: [], caller: [] };
      charge(hitCount, stack);
      return stack;
    }

    const routine = isRelay(callFrame.functionName)
      ? (outer?.routine ?? [])
      : [...(outer?.caller ?? []), frameOfRoutine(span)];
    const stackAt = (place: Span | undefined): Stack => {
      const site = place && script.sites.get(place);
      const frames = [...routine, ...(site?.frames ?? [])];
      return { frames, tag: site?.span ?? outer?.tag, routine, caller: frames };
    };
    if (isRelay(callFrame.functionName)) {
      charge(hitCount, stackAt(span));
      return stackAt(span);
    }
    for (const { line, ticks } of positionTicks) charge(ticks, stackAt(script.spans.get(line)));
    charge(hitCount - positionTicks.reduce((sum, { ticks }) => sum + ticks, 0), stackAt(undefined));
    return stackAt(undefined);
  };

  const pending: [Profiler.ProfileNode | undefined, Stack | undefined][] = [[profile.nodes[0], undefined]];
  for (const [node, outer] of pending) {
    const stack = node && enter(node, outer);
    for (const id of node?.children ?? []) pending.push([nodes.get(id), stack]);
  }
  return charges;
}
