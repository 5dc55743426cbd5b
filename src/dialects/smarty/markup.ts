// What `{strip}` and the filter `trimwhitespace` both know of HTML.

const KEPT_START = /<(script|pre|textarea)[^>]*>?/gi;
const AFTER_NAME_OR_VALUE = /([a-z\d]\s*=\s*"[^"]*"|'[^']*'|<\w+)\s+([a-z/>])/gi;

export type Range = readonly [start: number, end: number];

export function tightenAttributes(text: string): string {
  return text.replace(AFTER_NAME_OR_VALUE, "$1 $2");
}

/** The elements whose white space matters. */
export function keptElements(text: string): Range[] {
  const ranges: Range[] = [];
  const neverClosed = new Set<string>();
  for (const { 0: tag, 1: spelt = "", index } of text.matchAll(KEPT_START)) {
    const name = spelt.toLowerCase();
    if (index < (ranges.at(-1)?.[1] ?? 0) || neverClosed.has(name)) continue;
    const closing = new RegExp(`</${name}[^<>]*>`, "gi");
    closing.lastIndex = index + tag.length;
    if (closing.test(text)) ranges.push([index, closing.lastIndex]);
    else neverClosed.add(name);
  }
  return ranges;
}

/** Changes all but the ranges. Each stands aside as the tag `<\0>`, so that the space around it is like any other. */
export function outsideKept(text: string, kept: readonly Range[], change: (rest: string) => string): string {
  const outside = [...kept, [text.length]].map(([start], index) => text.slice(kept[index - 1]?.[1] ?? 0, start));
  let next = 0;
  return change(outside.map((part) => part.replaceAll("\0", "\0\0")).join("<\0>")).replace(/<\0>|\0\0/g, (mark) =>
    mark === "\0\0" ? "\0" : text.slice(...(kept[next++] ?? [0, 0])),
  );
}
