import type { Timing } from "./measure.ts";
import type { PageResult } from "./report.ts";

const [WIDTH, LABEL_WIDTH, BAR_ROOM, PITCH, TOP] = [760, 190, 490, 24, 58];

const STYLE =
  "text{font:13px system-ui,sans-serif;fill:#22202b}.title{font-size:15px;font-weight:600}.note{fill:#625e72}.ours{fill:#b4451f}.theirs{fill:#a9a4b5}";

/** An SVG bar chart of renders per second on one page. */
export function chart({ language, page, timings }: PageResult): string {
  const shown = timings.filter(({ role, name }) => role !== "reference" || name === "hand-written");
  const rate = ({ microseconds }: Timing): number => 1e6 / microseconds;
  const best = Math.max(...shown.map(rate));
  const bars = shown
    .toSorted((left, right) => rate(right) - rate(left))
    .map((timing, index) => {
      const [y, length] = [TOP + index * PITCH, Math.max(1, Math.round((BAR_ROOM * rate(timing)) / best))];
      return [
        `<text x="${LABEL_WIDTH - 10}" y="${y + 13}" text-anchor="end">${timing.name}</text>`,
        `<rect class="${timing.name.startsWith("ninelives") ? "ours" : "theirs"}" x="${LABEL_WIDTH}" y="${y}" width="${length}" height="17" rx="2"/>`,
        `<text x="${LABEL_WIDTH + length + 6}" y="${y + 13}">${Math.round(rate(timing)).toLocaleString("en")}</text>`,
      ].join("");
    });
  const height = TOP + bars.length * PITCH + 12;
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}">
<style>${STYLE}</style>
<rect width="100%" height="100%" fill="#fff"/>
<text class="title" x="16" y="24">${language}, ${page}</text>
<text class="note" x="16" y="43">Pages per second, each as UTF-8 bytes. More is better.</text>
${bars.join("\n")}
</svg>
`;
}
