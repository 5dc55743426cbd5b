import type { Unit } from "../../ir/index.ts";
import { errorAt, within } from "../../source/diagnostics.ts";
import type { Source, Span } from "../../source/source.ts";
import { COMMENT_END, type Rules } from "./rules.ts";

export interface Marker {
  readonly kind: "begin" | "end";
  readonly span: Span;
  readonly name: string;
  /** Markers with the same key may be partners. */
  readonly key: string;
}

export type Token = Marker | { readonly kind: "text"; readonly span: Span };

/** Splits a template at its block markers, with its comments dropped and, where `withIncludes`, its includes in place. */
export function scanMarkers(unit: Unit, rules: Rules, withIncludes: boolean): Token[] {
  const tokens: Token[] = [];
  const open = new Set<string>();
  let inclusions = 0;
  let size = 0;

  const scan = (source: Source, via?: Span): void => {
    const { text } = source;
    const scope = rules.wholeIncludes ? inclusions++ : 0;
    const spanOf = (start: number, end: number): Span => ({ source, start, end, via });
    const markers = new RegExp(rules.markers);
    let commentEnd: RegExp | undefined = new RegExp(COMMENT_END, "g");
    let textStart = 0;
    open.add(source.name);
    for (let match = markers.exec(text); match; match = markers.exec(text)) {
      const { begin, end, include, comment } = match.groups ?? {};
      if (include !== undefined && !withIncludes) continue;
      if (comment) {
        if (commentEnd) commentEnd.lastIndex = markers.lastIndex;
        if (!commentEnd?.test(text)) {
          commentEnd = undefined;
          continue;
        }
        markers.lastIndex = commentEnd.lastIndex;
      }
      if (match.index > textStart) tokens.push({ kind: "text", span: spanOf(textStart, match.index) });
      textStart = markers.lastIndex;
      const span = spanOf(match.index, textStart);
      const name = begin ?? end;
      if (name) tokens.push({ kind: begin ? "begin" : "end", span, name, key: `${scope} ${name}` });
      else if (include !== undefined) insert(include, span);
    }
    if (text.length > textStart) tokens.push({ kind: "text", span: spanOf(textStart, text.length) });
    open.delete(source.name);
  };

  const insert = (name: string, span: Span): void => {
    const source = within(span, () => unit.files.find(underRoot(name)));
    if (!source) {
      const missing = errorAt(span, "not-found", `there is no file "${name}" under the root`);
      if (rules.optionalIncludes) unit.warn(missing);
      else unit.report(missing);
      return;
    }
    if (open.has(source.name)) throw errorAt(span, "limit", `"${source.name}" includes itself`);
    const { sourceSize } = unit.options.limits;
    size += source.text.length;
    if (size > sourceSize)
      throw errorAt(span, "limit", `the includes add up to more than limits.sourceSize (${sourceSize})`);
    unit.nested(span, () => scan(source, span));
  };

  scan(unit.source);
  return tokens;
}

/** The originals put their root in front of every name, so a leading slash means nothing. */
export function underRoot(name: string): string {
  return name.replace(/^\/+/, "");
}
