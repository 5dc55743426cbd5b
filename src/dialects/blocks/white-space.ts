// PHPLIB's markers take white space along, so that one on a line of its own leaves no line behind.

/** The offset after the line feed that a marker ending at `offset` takes. */
export function lineBreakAt(text: string, offset: number): number {
  return text[offset] === "\n" ? offset + 1 : offset;
}

/** Where the indentation begins that an opening marker at `offset` takes. */
export function indentBefore(text: string, offset: number): number {
  let start = offset;
  while (text[start - 1] === " " || text[start - 1] === "\t") start--;
  return start;
}

/**
 * What is kept of the text between two markers: of its closing white space, only a line feed that comes first.
 * A blank body stays whole. `afterContent` says that the text is only the last part of a body.
 */
export function bodyRange(text: string, afterContent = false): [start: number, end: number] {
  let end = text.length;
  while (end > 0 && " \t\n\v\f\r".includes(text.charAt(end - 1))) end--;
  return [lineBreakAt(text, 0), end === 0 && !afterContent ? text.length : lineBreakAt(text, end)];
}
