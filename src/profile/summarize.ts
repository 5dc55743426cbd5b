import type { Span } from "../source/source.ts";
import type { Charge } from "./attribute.ts";
import type { TagCount } from "./count.ts";
import type { FlameNode, LineProfile } from "./model.ts";
import type { Frame } from "./sites.ts";

interface TagTotal {
  readonly length: number;
  samples: number;
  hits: number;
  bytes: number;
}

interface LineTotal extends Pick<LineProfile, "file" | "line" | "source"> {
  /** By column. */
  readonly tags: Map<number, TagTotal>;
}

/** Every line that was sampled or ran, the hottest first. */
export function linesOf(charges: readonly Charge[], counts: readonly TagCount[], total: number): LineProfile[] {
  const lines = new Map<string, LineTotal>();
  const totalOf = ({ source, start, end }: Span): TagTotal => {
    const { file, line, column } = source.position(start);
    const entry = lines.get(`${line}:${file}`) ?? { file, line, source: source.lineText(line), tags: new Map() };
    lines.set(`${line}:${file}`, entry);
    const length = Math.min(end - start, entry.source.length - column + 1);
    const tag = entry.tags.get(column) ?? { length, samples: 0, hits: 0, bytes: 0 };
    entry.tags.set(column, tag);
    return tag;
  };
  for (const { tag, samples } of charges) if (tag) totalOf(tag).samples += samples;
  for (const { span, hits, bytes } of counts.filter((count) => count.hits > 0)) {
    const tag = totalOf(span);
    tag.hits += hits;
    tag.bytes += bytes;
  }

  const profiles = Array.from(lines.values(), ({ tags, ...place }): LineProfile => {
    const all = [...tags.values()];
    return {
      ...place,
      share: all.reduce((sum, { samples }) => sum + samples, 0) / total,
      hits: all.reduce((most, { hits }) => Math.max(most, hits), 0),
      bytes: all.reduce((sum, { bytes }) => sum + bytes, 0),
      tags: [...tags]
        .sort(([left], [right]) => left - right)
        .map(([column, { length, samples }]) => ({ column, length, share: samples / total })),
    };
  });
  return profiles.sort((left, right) => right.share - left.share || right.hits - left.hits || right.bytes - left.bytes);
}

interface Branch {
  readonly frame: Frame;
  samples: number;
  readonly children: Map<string, Branch>;
}

/** A template that calls itself is cut off here. */
const DEEPEST = 48;

/** The stacks merged into one tree. Parts of a template stand in the order of its source, and calls by their size. */
export function flameOf(charges: readonly Charge[], total: number): FlameNode {
  const root: Branch = { frame: { kind: "outside", label: "one render" }, samples: total, children: new Map() };
  for (const { frames, samples } of charges) {
    let branch = root;
    for (const frame of frames.slice(0, DEEPEST)) {
      const key = JSON.stringify([frame.kind, frame.label, frame.span?.source.name, frame.span?.start]);
      const child = branch.children.get(key) ?? { frame, samples: 0, children: new Map() };
      branch.children.set(key, child);
      child.samples += samples;
      branch = child;
    }
  }
  const offsetOf = ({ frame }: Branch): number => frame.span?.start ?? Number.MAX_SAFE_INTEGER;
  const nodeOf = ({ frame: { kind, label, span }, samples, children }: Branch): FlameNode => ({
    kind,
    label,
    ...(span && { file: span.source.name, line: span.source.position(span.start).line }),
    share: samples / total,
    children: [...children.values()]
      .sort((left, right) => offsetOf(left) - offsetOf(right) || right.samples - left.samples)
      .map(nodeOf),
  });
  return nodeOf(root);
}
