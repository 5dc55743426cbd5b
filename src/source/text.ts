// What the front ends' scanners have in common.

/** A regular expression that matches this text. */
export function quotePattern(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
}

/** Every kind of line break as `\n`. */
export function withLineFeeds(text: string): string {
  return text.replace(/\r\n?/g, "\n");
}

/** The index of the next `character` that no backslash escapes, or else the text's length. */
export function nextUnescaped(text: string, character: string, from: number): number {
  let at = from;
  while (at < text.length && text[at] !== character) at += text[at] === "\\" ? 2 : 1;
  return Math.min(at, text.length);
}
