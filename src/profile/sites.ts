import type * as ir from "../ir/index.ts";
import { mapOperands, mapParts, routinesOf } from "../ir/walk.ts";
import type { Span } from "../source/source.ts";
import type { FrameKind } from "./model.ts";

/** One level of the flame graph. */
export interface Frame {
  readonly kind: FrameKind;
  readonly label: string;
  readonly span?: Span;
}

/** A statement of the optimized program, with the includes and loops around it in its function, outermost first. */
export interface Site {
  readonly span: Span;
  readonly frames: readonly Frame[];
  /** The span of its function. */
  readonly routine: Span;
}

const LONGEST_LABEL = 80;

/** The tag as it is written, on one line. */
function labelOf({ source, start, end }: Span): string {
  const written = source.text.slice(start, Math.min(end > start ? end : Infinity, start + 2 * LONGEST_LABEL));
  const label = (end > start ? written : (written.split(/[\r\n]/)[0] ?? "")).replace(/\s+/g, " ").trim();
  return label.length > LONGEST_LABEL ? `${label.slice(0, LONGEST_LABEL - 1)}…` : label;
}

export function frameOfRoutine(span: Span): Frame {
  return { kind: "template", label: span.start === 0 ? span.source.name : labelOf(span), span };
}

/** Text usually starts with the line break after a tag, and belongs on the line where it can be seen. */
export function placeOf(node: ir.Statement): Span {
  const { span } = node;
  if (node.kind !== "text") return span;
  const blank = span.source.text.slice(span.start, span.end).search(/\S/);
  return blank > 0 ? { ...span, start: span.start + blank } : span;
}

/** The span, then the includes through which it was linked. */
function chainOf(span: Span): Span[] {
  return span.via ? [span, ...chainOf(span.via)] : [span];
}

function framesOf(span: Span, loops: readonly Span[]): Frame[] {
  const chain = chainOf(span).reverse();
  const deepest = chain.length - 1;
  return chain.flatMap((link, depth) => {
    const here = loops.filter((loop) => Math.min(chainOf(loop).length - 1, deepest) === depth);
    const frames = here.map((loop): Frame => ({ kind: "loop", label: labelOf(loop), span: loop }));
    const inner = chain[depth + 1]?.source;
    if (inner) frames.push({ kind: "template", label: inner === link.source ? labelOf(link) : inner.name, span: link });
    return frames;
  });
}

/** An expression's own span has no chain of includes, so it takes its statement's. */
function withoutSpans(node: ir.Expression): ir.Expression {
  const copy = mapOperands(node, withoutSpans);
  return "span" in copy ? { ...copy, span: undefined } : copy;
}

/**
 * Gives each statement a span of its own, and returns the site of each such span. The code that is emitted stays the
 * same, and every place in its source map then leads to one site.
 */
export function markSites(program: ir.Program): Map<Span, Site> {
  const sites = new Map<Span, Site>();
  for (const routine of routinesOf(program)) routine.body = markRoutine(routine, sites);
  return sites;
}

function markRoutine(routine: ir.Routine, sites: Map<Span, Site>): ir.Block {
  const mark = (original: Span, place: Span, frames: readonly Frame[]): Span => {
    const span = { ...original };
    sites.set(span, { span: place, frames, routine: routine.span });
    return span;
  };
  const markTag = (original: Span, place: Span, loops: readonly Span[], label: string = labelOf(place)): Span =>
    mark(original, place, [...framesOf(place, loops), { kind: "tag", label, span: place }]);

  const markBlock = (body: ir.Block, loops: readonly Span[]): ir.Block =>
    body.map((original): ir.Statement => {
      const place = placeOf(original);
      const isLoop = original.kind === "each" || original.kind === "while";
      const inner = isLoop ? [...loops, place] : loops;
      const node = mapParts(original, withoutSpans, (block) => markBlock(block, inner));
      // A loop's own work, such as its counters, needs no level beside the loop's.
      const isLoopItself = inner.some(({ source, start }) => source === place.source && start === place.start);
      const span = isLoopItself
        ? mark(node.span, place, framesOf(place, inner))
        : markTag(node.span, place, loops, node.kind === "text" ? "text" : undefined);
      if (node.kind !== "if") return { ...node, span };
      const branches = node.branches.map((branch) => ({ ...branch, span: markTag(branch.span, branch.span, loops) }));
      return { ...node, span, branches };
    });

  return markBlock(routine.body, []);
}
