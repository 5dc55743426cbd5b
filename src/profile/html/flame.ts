import type { Raw } from "../../../runtime/raw.ts";
import { markup } from "../../source/markup.ts";
import { percent } from "../figures.ts";
import type { FlameNode, FrameKind } from "../model.ts";
import type { Anchors } from "./anchors.ts";

/** Narrower frames could not be seen or pointed at. */
const NARROWEST = 0.002;

const LEGEND: Readonly<Record<FrameKind, string>> = {
  template: "template or include",
  loop: "loop",
  tag: "tag",
  call: "helper or plug-in",
  outside: "outside the tags",
};

/** Nested boxes, each as wide as its share of its parent's time. It needs no script. */
export function flameGraph(root: FlameNode, anchorOf: Anchors): Raw {
  const box = ({ kind, label, file, line, share, children }: FlameNode, parentShare: number): Raw => {
    const anchor = anchorOf(file, line);
    const title = `${label}\n${percent(share)}${file === undefined ? "" : ` · ${file}:${line}`}`;
    const link = anchor === undefined ? "" : markup` href="#${anchor}"`;
    const inner = children.filter((child) => child.share >= NARROWEST).map((child) => box(child, share));
    const text = share < 0.03 ? "" : markup`${label} <small>${percent(share)}</small>`;
    const width = ((100 * share) / parentShare).toFixed(3);
    return markup`<div class="frame" style="width:${width}%"><a class="${kind}" title="${title}"${link}>${text}</a>
<div>${inner}</div></div>`;
  };
  const legend = Object.entries(LEGEND).map(([kind, name]) => markup`<li><i class="${kind}"></i>${name}</li>`);
  return markup`<div class="flame">${box(root, root.share)}</div><ul class="legend">${legend}</ul>`;
}
