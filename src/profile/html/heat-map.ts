import type { Raw } from "../../../runtime/raw.ts";
import { markup } from "../../source/markup.ts";
import { percent, whole } from "../figures.ts";
import type { LineProfile } from "../model.ts";
import type { Anchors } from "./anchors.ts";

/** Cold lines that are shown around each line that ran. Longer runs of them are folded. */
const CONTEXT = 4;

export interface FileProfile {
  readonly file: string;
  readonly text: string;
  readonly share: number;
  readonly lines: readonly LineProfile[];
}

/** From 0 to 1. The root keeps lukewarm lines visible beside one that dominates. */
function heatOf(share: number, hottest: number): string {
  return hottest > 0 ? Math.sqrt(share / hottest).toFixed(3) : "0";
}

/** The line, with each tag that took time tinted by its share. */
export function tintedSource({ source, tags }: LineProfile, hottest: number): Raw {
  const parts: Raw[] = [];
  let shown = 0;
  for (const { column, length, share } of tags) {
    if (share < 0.005 || length <= 0 || column - 1 < shown) continue;
    const tag = source.slice(column - 1, column - 1 + length);
    const before = source.slice(shown, column - 1);
    parts.push(markup`${before}<mark style="--heat:${heatOf(share, hottest)}" title="${percent(share)}">${tag}</mark>`);
    shown = column - 1 + length;
  }
  return markup`${parts}${source.slice(shown)}`;
}

export function heatMap({ file, text, share, lines }: FileProfile, hottest: number, anchorOf: Anchors): Raw {
  const byNumber = new Map(lines.map((line) => [line.line, line]));
  const near = new Set(
    lines.flatMap(({ line }) => Array.from({ length: 2 * CONTEXT + 1 }, (_, step) => line - CONTEXT + step)),
  );
  const rowOf = (source: string, number: number): Raw => {
    const line = byNumber.get(number);
    const id = anchorOf(file, number) ?? "";
    if (!line)
      return markup`<div class="row" id="${id}"><b></b><b></b><b></b><b>${number}</b><code>${source}</code></div>`;
    const figures = [
      line.share > 0 ? percent(line.share) : "",
      whole(line.hits),
      line.bytes > 0 ? whole(line.bytes) : "",
    ];
    const cells = [...figures, number].map((figure) => markup`<b>${figure}</b>`);
    return markup`<div class="row ran" id="${id}" style="--heat:${heatOf(line.share, hottest)}">
${cells}<code>${tintedSource(line, hottest)}</code></div>`;
  };

  const runs: { readonly isNear: boolean; readonly rows: Raw[] }[] = [];
  for (const [index, source] of text
    .replace(/(\r\n?|\n)$/, "")
    .split(/\r\n?|\n/)
    .entries()) {
    const isNear = near.has(index + 1);
    if (runs.at(-1)?.isNear !== isNear) runs.push({ isNear, rows: [] });
    runs.at(-1)?.rows.push(rowOf(source, index + 1));
  }
  const body = runs.map(({ isNear, rows }) =>
    isNear || rows.length <= CONTEXT
      ? markup`${rows}`
      : markup`<details><summary>${rows.length} more lines</summary>${rows}</details>`,
  );
  return markup`<section class="file"><h3>${file} <small>${percent(share)}</small></h3>
<div class="row"><b>time</b><b>hits</b><b>bytes</b><b>line</b></div>${body}</section>`;
}
