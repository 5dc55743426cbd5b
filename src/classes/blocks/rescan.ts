import { checkLength } from "../../../runtime/limits.ts";

// The originals replace one placeholder after another in the whole text, so a value that holds a placeholder is filled in
// turn. A compiled block gives the same result for every other value; only these few go through the text afterwards.

export function replaceTag(text: string, tag: string, value: string): string {
  if (!text.includes(tag)) return text;
  const parts = text.split(tag);
  checkLength(text.length + (parts.length - 1) * (value.length - tag.length));
  return parts.join(value);
}
