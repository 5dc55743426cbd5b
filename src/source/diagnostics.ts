import { distance } from "fastest-levenshtein";
import { type ErrorCode, TemplateError } from "../../runtime/errors.ts";
import { positionsOf, type Span } from "./source.ts";

export function errorAt(span: Span, code: ErrorCode, reason: string, hint?: string): TemplateError {
  return placeAt(span, new TemplateError(code, reason, hint));
}

/** Gives an error this position or, where it has one, adds this to its chain of includes. */
export function placeAt(span: Span, error: TemplateError): TemplateError {
  const unplaced = error.file === undefined;
  for (const position of positionsOf(span)) error.at(position);
  if (unplaced) error.sourceLine = span.source.lineText(error.line ?? 1);
  return error;
}

/** Runs `action`, placing any `TemplateError` from it at the span. Wrap the lowering of an include in it. */
export function within<Result>(span: Span, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw error instanceof TemplateError ? placeAt(span, error) : error;
  }
}

/** The caught fault, for a front end that notes it and goes on. A limit, or any other exception, is thrown again. */
export function recoverable(caught: unknown): TemplateError {
  if (caught instanceof TemplateError && caught.code !== "limit") return caught;
  throw caught;
}

/** A hint that names the closest candidate, where one is close. */
export function didYouMean(name: string, candidates: Iterable<string>): string | undefined {
  let best: string | undefined;
  let bestDistance = name.length > 3 ? 3 : 2;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - name.length) > 2) continue;
    const apart = distance(name.toLowerCase(), candidate.toLowerCase());
    if (apart < bestDistance) [best, bestDistance] = [candidate, apart];
  }
  return best === undefined ? undefined : `did you mean \`${best}\`?`;
}
