import { entriesOf, isArray } from "../collections.ts";
import { checkOutput, spend } from "../limits.ts";
import { isNull } from "../php/functions/arguments.ts";
import { className } from "../php/functions/dump.ts";
import { htmlspecialchars } from "../php/functions/html.ts";
import { mb_strlen, mb_substr } from "../php/functions/multibyte.ts";
import { toInt } from "../php/numbers.ts";
import { unwrap } from "../raw.ts";
import { toText } from "../text.ts";

function showControls(text: string): string {
  return text.replaceAll("\n", "\\n").replaceAll("\r", "\\r").replaceAll("\t", "\\t");
}

function describeScalar(value: unknown, longest: number): string {
  if (isNull(value) || typeof value === "boolean") return `<i>${value ?? null}</i>`;
  if (typeof value === "function") return "<b>Closure Object (0)</b>";
  if (typeof value !== "string") return toText(value);
  const shown = mb_strlen(value) > longest ? `${mb_substr(value, 0, longest - 3)}...` : showControls(value);
  return htmlspecialchars(`"${shown}"`);
}

export function debugPrint(root: unknown, maxDepth: unknown = 10, maxLength: unknown = 40): string {
  const describe = (given: unknown, parents: readonly unknown[]): string => {
    const value = unwrap(given);
    if (typeof value !== "object" || value === null) return describeScalar(value, toInt(maxLength));
    const entries = entriesOf(value);
    spend(entries.length / 16);
    const title = `<b>${isArray(value) ? "Array" : `${className(value)} Object`} (${entries.length})</b>`;
    if (parents.includes(value)) return `${title} called recursive`;
    if (parents.length === toInt(maxDepth)) return title;
    const lines = entries.map(([key, item]) => {
      const name = htmlspecialchars(showControls(`${key}`));
      const label = isArray(value) ? `<b>${name}</b> =&gt; ` : `<b> -&gt;${name}</b> = `;
      return `<br>${"&nbsp;".repeat(parents.length * 2)}${label}${describe(item, [...parents, value])}`;
    });
    return checkOutput(title + lines.join(""));
  };
  return describe(root, []);
}
