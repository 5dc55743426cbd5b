import type { Filter } from "../../../runtime/smarty/types.ts";
import { errorAt, within } from "../../source/diagnostics.ts";
import { Source } from "../../source/source.ts";
import type { SmartyUnit } from "./options.ts";
import { parseTemplate } from "./syntax/body.ts";
import type { TemplateFile } from "./syntax/file.ts";
import type { Text } from "./syntax/tree.ts";

/** Parses a template between the user's pre-filters and post-filters. */
export function parseFiltered(unit: SmartyUnit, source: Source): TemplateFile {
  const { preFilters, postFilters } = unit.options.plugins;
  const text = runFilters(preFilters, source.text, source);
  const { texts, ...file } = parseTemplate(
    unit,
    text === source.text ? source : new Source(source.name, text, source.path),
  );
  if (Object.keys(postFilters ?? {}).length > 0) postFilter(postFilters, texts, source);
  return file;
}

function runFilters(table: unknown, text: string, source: Source): string {
  let result = text;
  for (const [name, filter] of Object.entries<Filter>((table ?? {}) as Record<string, Filter>)) {
    result = within(source.span(0), () => filter(result, source.name));
    if (typeof result !== "string")
      throw errorAt(source.span(0), "bad-call", `the filter "${name}" did not return a string`);
  }
  return result;
}

/** A post-filter sees the template's text with a mark, shaped like PHP's compiled code, wherever there are tags. */
function postFilter(table: unknown, texts: readonly Text[], source: Source): void {
  const inner = texts.slice(1, -1);
  const [first, last] = [texts[0], texts.at(-1)];
  if (!first || !last) return;
  let mark = "<?php /* tag */ ?>";
  while (source.text.includes(mark)) mark = mark.replace("tag", `tag${mark.length}`);

  // The empty nodes at the ends only count where the file starts or ends with a tag.
  const parts = [
    ...(inner[0]?.span.start === 0 ? [] : [first]),
    ...inner,
    ...(inner.at(-1)?.span.end === last.span.start ? [] : [last]),
  ];
  const filtered = runFilters(table, parts.map(({ text }) => text).join(mark), source).split(mark);
  if (filtered.length !== parts.length) {
    throw errorAt(source.span(0), "bad-call", `a post-filter must leave each \`${mark}\` as it is`);
  }
  for (const [index, part] of parts.entries()) part.text = filtered[index] ?? "";
}
