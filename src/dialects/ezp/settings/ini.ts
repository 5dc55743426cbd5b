import { errorAt } from "../../../source/diagnostics.ts";
import type { Source, Span } from "../../../source/source.ts";

export interface IniBlock {
  readonly span: Span;
  /** By the name as written: `Source`, `Match[section]`. */
  readonly values: Map<string, string>;
  /** What `Name[]=value` lines add up to. */
  readonly lists: Map<string, string[]>;
}

/**
 * Reads one of eZ Publish's settings files, which may be wrapped in a PHP comment, over the `blocks` of an earlier one.
 * Values keep their spaces.
 */
export function parseIni(source: Source, blocks: Map<string, IniBlock> = new Map()): Map<string, IniBlock> {
  let block: IniBlock | undefined;
  for (const { 0: line, index } of source.text.matchAll(/[^\r\n]+/g)) {
    if (/^\s*(?:#|<\?|\/\*|\*\/|\?>|$)/.test(line)) continue;
    if (block && /^[\w-]+\[\]\s*$/.test(line)) {
      block.lists.delete(line.slice(0, line.indexOf("[")));
      continue;
    }
    const span = source.span(index, index + line.length);
    const heading = /^\[([^\]]+)\]/.exec(line)?.[1];
    if (heading !== undefined) {
      block = blocks.get(heading) ?? { span, values: new Map(), lists: new Map() };
      blocks.set(heading, block);
      continue;
    }
    const [, name, value = ""] = /^([^=]+)=(.*)$/s.exec(line) ?? [];
    if (!block || name === undefined) throw errorAt(span, "syntax", "expected [Block], Name=value or a # comment");
    if (!name.endsWith("[]")) block.values.set(name, value);
    else if (!block.lists.get(name.slice(0, -2))?.push(value)) block.lists.set(name.slice(0, -2), [value]);
  }
  return blocks;
}
