import { TAG_REST } from "../../../documents/xml.ts";
import { errorAt } from "../../../source/diagnostics.ts";
import type { BlockSite } from "../extension.ts";

const TAGS = new RegExp(`<(/?)([\\w:.-]+)${TAG_REST}`, "g");

/** A block leaves the XML whole, however often it is written, only if it opens again each element that it closes. */
export function checkBalance(xml: string, { name, range, span }: BlockSite): void {
  const closed: string[] = [];
  const opened: string[] = [];
  for (const [tag, slash, element = ""] of xml.slice(range.start, range.end).matchAll(TAGS)) {
    if (!slash && !tag.endsWith("/>")) opened.push(element);
    else if (slash && opened.pop() === undefined) closed.unshift(element);
  }
  if (closed.join() === opened.join()) return;
  const hint = "keep all its block tags in plain paragraphs side by side, or in one table or text box";
  throw errorAt(span, "syntax", `the block "${name}" begins and ends in different kinds of place`, hint);
}
