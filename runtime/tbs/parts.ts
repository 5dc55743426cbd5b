/** Offsets in a text; `end` is past the last character. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

interface Part extends Range {
  /** It is written `<name/>`. */
  readonly isSingle?: boolean;
}

/**
 * The parts of a subtemplate that `getpart` or `store` lists, in the order of the text: the content of each `name`, and
 * the whole element for `(name)`. An element ends at the first closing tag of its name.
 */
export function findParts(text: string, list: string): Part[] {
  const whole = new Map<string, boolean>();
  for (const entry of list.toLowerCase().split("+")) whole.set(entry.replace(/[()\s]/g, ""), entry.includes("("));
  const parts: Part[] = [];
  let open: { name: string; start: number; content: number } | undefined;
  for (const { 0: tag, 1: slash, 2: spelt = "", index } of text.matchAll(/<(\/?)([^\s<>/]+)(?=[\s/>])[^<>]*>/g)) {
    const name = spelt.toLowerCase();
    const end = index + tag.length;
    if (open) {
      if (!slash || name !== open.name) continue;
      parts.push(whole.get(name) ? { start: open.start, end } : { start: open.content, end: index });
      open = undefined;
    } else if (!slash && whole.has(name)) {
      if (!tag.endsWith("/>")) open = { name, start: index, content: end };
      else if (whole.get(name)) parts.push({ start: index, end, isSingle: true });
    }
  }
  return parts;
}

/** What `getpart` keeps: the whole text, unless it finds a pair of tags. */
export function keptParts(text: string, list: string | undefined): Range[] {
  const parts = list === undefined ? [] : findParts(text, list);
  return parts.some(({ isSingle }) => !isSingle) ? parts : [{ start: 0, end: text.length }];
}
