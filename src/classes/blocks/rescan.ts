import { checkOutput } from "../../../runtime/limits.ts";
import { str_replace } from "../../../runtime/php/functions/replace.ts";
import { beginRender, endRender } from "../../../runtime/render.ts";
import { RUNTIME_VERSION } from "../../../runtime/template.ts";
import { toText } from "../../../runtime/text.ts";
import type { ClassOptions } from "./options.ts";

// The originals replace one placeholder after another in the whole text, so a value that holds a placeholder is filled in
// turn. A compiled block gives the same result for every other value; only these few go through the text afterwards.

export function replaceTag(text: string, tag: string, value: string, { limits }: ClassOptions): string {
  if (!text.includes(tag)) return text;
  // The classes fill blocks outside any render, where only the default limits would hold.
  const outer = beginRender({ runtime: RUNTIME_VERSION, name: "", ...(limits && { limits }) }, undefined);
  try {
    return checkOutput(toText(str_replace(tag, value, text)));
  } finally {
    endRender(outer);
  }
}
