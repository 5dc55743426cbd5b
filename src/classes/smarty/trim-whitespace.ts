import { keptElements, outsideKept, type Range, tightenAttributes } from "../../dialects/smarty/markup.ts";
import { withLineFeeds } from "../../source/text.ts";

const CONDITION = /<!--\[[^\]]{1,200}\]>|<!\[[^\]]{1,200}\]-->/g;

/** Smarty's output filter `trimwhitespace`: it drops HTML comments, and leaves one space between tags. */
export function trimWhitespace(page: string): string {
  const text = withoutComments(withLineFeeds(page));
  const kept: Range[] = [];
  for (const range of [...conditionalComments(text), ...keptElements(text)].sort(([a], [b]) => a - b)) {
    if (range[0] >= (kept.at(-1)?.[1] ?? 0)) kept.push(range);
  }
  return outsideKept(text, kept, (rest) =>
    tightenAttributes(rest.replace(/>[ \t\n\v\f]+(?=<)/g, "> "))
      .replace(/^[ \t\n\v\f]+<(?!\0>)/, "<")
      .replace(/(?<!<\0)>[ \t\n\v\f]+$/, ">"),
  );
}

/** From `<!--[if …]>` to `<![endif]-->`. */
function conditionalComments(text: string): Range[] {
  const ranges: Range[] = [];
  let start: number | undefined;
  for (const { 0: mark, index } of text.matchAll(CONDITION)) {
    if (mark.startsWith("<!--")) start ??= index;
    else if (start !== undefined) {
      ranges.push([start, index + mark.length]);
      start = undefined;
    }
  }
  return ranges;
}

function withoutComments(text: string): string {
  const conditional = new Map(conditionalComments(text));
  let [result, copied] = ["", 0];
  for (let start = text.indexOf("<!--"); start >= 0; start = text.indexOf("<!--", copied)) {
    const keptUntil = conditional.get(start);
    const close = text.indexOf("-->", start + "<!--".length);
    if (close < 0) break;
    result += text.slice(copied, keptUntil ?? start);
    copied = keptUntil ?? close + "-->".length;
  }
  return result + text.slice(copied);
}
