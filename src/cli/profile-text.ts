import { percent, timingRows, whole } from "../profile/figures.ts";
import type { LineProfile, Profile } from "../profile/model.ts";
import { formatTable, pathOf, printable, type Whereabouts } from "./report.ts";

const SOURCE_WIDTH = 64;

/** The part of a long line around its hottest tag. */
function excerptOf({ source, tags }: LineProfile): string {
  const line = source.trimEnd();
  const indent = line.length - line.trimStart().length;
  const { column = 1, length = 0 } = tags.toSorted((left, right) => right.share - left.share)[0] ?? {};
  const start = Math.max(indent, Math.min(column - 1, column - 1 + length - SOURCE_WIDTH));
  const end = start + SOURCE_WIDTH;
  const shown = `${start > indent ? "…" : ""}${line.slice(start, end)}${end < line.length ? "…" : ""}`;
  return printable(shown).replaceAll("\t", " ");
}

/** The hottest lines, then compiled against interpreted time. */
export function formatProfile(profile: Profile, top: number, where: Whereabouts): string {
  const { template, lines, outside, outputBytes, samples, renders } = profile;
  const rows = lines
    .slice(0, top)
    .map((line) => [
      percent(line.share),
      whole(line.hits),
      whole(line.bytes),
      `${printable(pathOf(line.file, where))}:${line.line}`,
      excerptOf(line),
    ]);
  const rest = lines.slice(top);
  const remark = (share: number, text: string): string[] => [percent(share), "", "", "", `(${text})`];
  const restShare = rest.reduce((sum, { share }) => sum + share, 0);
  if (rest.length > 0)
    rows.push(remark(restShare, `${whole(rest.length)} more ${rest.length === 1 ? "line" : "lines"}`));
  rows.push(
    remark(outside.garbageCollection, "garbage collection"),
    remark(outside.other, "outside the tags, such as copying the finished page"),
  );
  const timings = timingRows(profile.microseconds).map(({ form, time, ratio }) => [form, time, ratio]);
  return [
    `${printable(template)}: ${whole(outputBytes)} bytes a render; ${whole(samples)} samples over ${whole(renders)} renders\n`,
    formatTable([["time", "hits", "bytes", "line", "source"], ...rows], [0, 1, 2]),
    formatTable(timings, [1, 2]),
  ].join("\n");
}
