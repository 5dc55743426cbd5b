import type { Profiler } from "node:inspector";
import { pathToFileURL } from "node:url";
import { isRelay } from "./relays.ts";
import type { Recording } from "./sample.ts";
import { frameOfRoutine } from "./sites.ts";

/** V8's own profile, in which the frames of generated code have the names and places of their tags. */
export function mapCpuProfile({ profile, scripts }: Recording): Profiler.Profile {
  const nodes = profile.nodes.map((node): Profiler.ProfileNode => {
    const { url, lineNumber, functionName } = node.callFrame;
    const script = scripts.get(url);
    const span = script?.spans.get(lineNumber + 1);
    if (!script || !span) return node;
    const site = isRelay(functionName) ? script.sites.get(span) : undefined;
    const { source, start } = site?.span ?? span;
    const { line, column } = source.position(start);
    const positionTicks = node.positionTicks?.flatMap(({ line: generated, ticks }) => {
      const place = script.spans.get(generated);
      return place?.source === source ? { line: source.position(place.start).line, ticks } : [];
    });
    const callFrame = {
      functionName: (site?.frames.at(-1) ?? frameOfRoutine(span)).label,
      scriptId: "0",
      url: source.path === undefined ? source.name : pathToFileURL(source.path).href,
      lineNumber: line - 1,
      columnNumber: column - 1,
    };
    return { ...node, callFrame, positionTicks };
  });
  return { ...profile, nodes };
}
