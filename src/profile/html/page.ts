import type { Raw } from "../../../runtime/raw.ts";
import { raw } from "../../../runtime/text.ts";
import { markup } from "../../source/markup.ts";
import { percent, timingRows, whole } from "../figures.ts";
import type { LineProfile, Profile } from "../model.ts";
import type { Anchors } from "./anchors.ts";
import { flameGraph } from "./flame.ts";
import { type FileProfile, heatMap, tintedSource } from "./heat-map.ts";
import { STYLE } from "./style.ts";

const HOTTEST_SHOWN = 8;

/** One file that loads nothing and runs no script. */
export function reportPage(profile: Profile, sources: ReadonlyMap<string, string>): string {
  const { template, lines, outputBytes, outside } = profile;
  const files = filesOf(lines, sources);
  const numbers = new Map(files.map(({ file }, index) => [file, index + 1]));
  const anchorOf: Anchors = (file = "", line) => (numbers.has(file) ? `f${numbers.get(file)}-L${line}` : undefined);
  const hottest = lines[0]?.share ?? 0;
  const timings = timingRows(profile.microseconds).map(
    ({ form, time, ratio }, index) =>
      markup`<div><dt>${form}</dt><dd>${time} <small>${index > 0 ? ratio : ""}</small></dd></div>`,
  );
  const rows = lines.slice(0, HOTTEST_SHOWN).map((line) => hotRow(line, hottest, anchorOf));

  return markup`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>Profile of ${template}</title>
<style>${raw(STYLE)}</style>
<h1>${template}</h1>
<p>${whole(profile.samples)} samples over ${whole(profile.renders)} renders. Times, hits and bytes are for one render.</p>
<dl>${timings}<div><dt>output</dt><dd>${whole(outputBytes)} <small>bytes</small></dd></div>
<div><dt>garbage collection</dt><dd>${percent(outside.garbageCollection)}</dd></div></dl>
<h2>Hottest lines</h2>
<div class="card"><table>
<tr><th class="number">time</th><th></th><th class="number">hits</th><th class="number">bytes</th>
<th>line</th><th>source</th></tr>
${rows}</table></div>
<h2>Flame graph</h2>
<div class="card">${flameGraph(profile.flame, anchorOf)}</div>
<h2>Source</h2>
${files.map((file) => heatMap(file, hottest, anchorOf))}
</html>
`.toString();
}

function hotRow(profile: LineProfile, hottest: number, anchorOf: Anchors): Raw {
  const { file, line, share, hits, bytes } = profile;
  const width = hottest > 0 ? ((100 * share) / hottest).toFixed(1) : 0;
  return markup`<tr><td class="number">${percent(share)}</td><td><div class="bar"><i style="width:${width}%"></i></div></td>
<td class="number">${whole(hits)}</td><td class="number">${whole(bytes)}</td>
<td><a class="place" href="#${anchorOf(file, line) ?? ""}">${file}:${line}</a></td>
<td><code>${tintedSource(profile, hottest)}</code></td></tr>`;
}

/** The hottest file first. */
function filesOf(lines: readonly LineProfile[], sources: ReadonlyMap<string, string>): FileProfile[] {
  return Array.from(sources, ([file, text]): FileProfile => {
    const own = lines.filter((line) => line.file === file);
    return { file, text, lines: own, share: own.reduce((sum, { share }) => sum + share, 0) };
  })
    .filter((file) => file.lines.length > 0)
    .sort((left, right) => right.share - left.share);
}
