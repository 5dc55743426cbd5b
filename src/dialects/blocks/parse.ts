import type { Unit } from "../../ir/index.ts";
import { errorAt } from "../../source/diagnostics.ts";
import { countBelow } from "../../source/sorted.ts";
import { partOf, type Span, textOf } from "../../source/source.ts";
import { type Marker, scanMarkers, type Token } from "./markers.ts";
import type { Rules } from "./rules.ts";
import { type Block, GLOBAL, type Node } from "./syntax.ts";
import { tagScanner } from "./tags.ts";
import { bodyRange, indentBefore, lineBreakAt } from "./white-space.ts";

/** Text whose tags are not yet scanned, because the blocks beside it may still trim it. */
type Run = Block | { readonly kind: "text"; readonly span: Span };

export interface ParseOptions {
  /** The outermost block's name. */
  readonly name?: string;
  readonly withIncludes?: boolean;
}

/** The template as one block. */
export function parse(unit: Unit, rules: Rules, { name = GLOBAL, withIncludes = true }: ParseOptions = {}): Block {
  const tokens = scanMarkers(unit, rules, withIncludes);
  const partnerOf = partnerFinder(tokens, rules);
  const scanTags = tagScanner(unit, rules);
  const names = new Set([name]);

  const parseBody = (from: number, to: number, isInner: boolean): Node[] => {
    const runs: Run[] = [];
    for (let index = from; index < to; index++) {
      const token = tokens[index] as Token;
      const end = token.kind === "begin" ? partnerOf(token, index, to) : undefined;
      if (token.kind !== "text" && end !== undefined) {
        runs.push(parseBlock(token, index + 1, end));
        index = end;
        continue;
      }
      if (token.kind !== "text") reportLoneMarker(unit, rules, token);
      appendText(runs, token.span);
    }
    const trimmed = rules.trimsMarkers ? trimAroundMarkers(runs, isInner) : runs;
    return trimmed.flatMap((run): Node | Node[] => (run.kind === "text" ? scanTags(run.span) : run));
  };

  const parseBlock = ({ name, span }: Marker, from: number, to: number): Block => {
    if (rules.namesakes === "refused" && names.has(name)) {
      unit.report(errorAt(span, "syntax", `there are two blocks named "${name}"`, "give each block its own name"));
    }
    names.add(name);
    return { kind: "block", span, name, body: unit.nested(span, () => parseBody(from, to, true)) };
  };

  return { kind: "block", span: unit.source.span(0), name, body: parseBody(0, tokens.length, false) };
}

/** Gives the index of the marker that closes the one at `index`, where there is one before `limit`. */
function partnerFinder(
  tokens: readonly Token[],
  { closedBy }: Rules,
): (marker: Marker, index: number, limit: number) => number | undefined {
  const endsByKey = new Map<string, number[]>();
  tokens.forEach((token, index) => {
    if (token.kind === "end") endsByKey.get(token.key)?.push(index) ?? endsByKey.set(token.key, [index]);
  });
  return ({ key }, index, limit) => {
    const ends = endsByKey.get(key) ?? [];
    const end = closedBy === "first" ? ends[countBelow(ends, index)] : ends[countBelow(ends, limit) - 1];
    return end !== undefined && end > index && end < limit ? end : undefined;
  };
}

function reportLoneMarker(unit: Unit, rules: Rules, { kind, name, span }: Marker): void {
  const reason = `the block "${name}" ${kind === "begin" ? "is not closed" : "was not opened"}`;
  if (rules.strictMarkers) unit.report(errorAt(span, "syntax", reason));
  else unit.warn(errorAt(span, "syntax", `${reason}, so its marker is printed`));
}

function appendText(runs: Run[], span: Span): void {
  const last = runs.at(-1);
  const joins = last?.kind === "text" && last.span.via === span.via && last.span.end === span.start;
  if (joins) runs[runs.length - 1] = { kind: "text", span: { ...last.span, end: span.end } };
  else runs.push({ kind: "text", span });
}

function trimAroundMarkers(runs: readonly Run[], isInner: boolean): Run[] {
  return runs.map((run, index) => {
    if (run.kind !== "text") return run;
    const text = textOf(run.span);
    const [isFirst, isLast] = [index === 0, index === runs.length - 1];
    const start = isFirst && !isInner ? 0 : lineBreakAt(text, 0);
    let end = isLast ? text.length : indentBefore(text, text.length);
    if (isLast && isInner) end = bodyRange(text, !isFirst)[1];
    return { kind: "text", span: partOf(run.span, start, Math.max(start, end)) };
  });
}
