import * as ir from "../../ir/index.ts";
import type { Source } from "../../source/source.ts";
import { scan, type Token, type Wrapper } from "./scan.ts";
import { mayBeDefined, meaningOf, type Place } from "./words.ts";

/** Lowers the text and tokens of one template file. */
export function lowerTemplate(source: Source, place: Place): ir.Block {
  const pieces = scan(source, (wrapper, word) => mayBeDefined(wrapper, word, place.cursor !== undefined));
  return pieces.flatMap((piece) =>
    piece.kind === "text" ? ir.text(piece.span, piece.text) : lowerRun(piece.wrapper, piece.tokens, place),
  );
}

/** A token counts where its word is defined and the token before it has not used up their shared wrapper. */
function lowerRun(wrapper: Wrapper, tokens: readonly Token[], place: Place): ir.Block {
  let previousCounted: ir.Expression = ir.literal(false);
  return tokens.flatMap((token, index) => {
    const { word, span } = token;
    const { defined, output } = meaningOf(wrapper, token, place);
    const counts = ir.logical(ir.not(previousCounted), "&&", defined);
    const asText = [ir.when(span, ir.not(previousCounted), [ir.text(span, wrapper)]), ir.text(span, word)];
    if (index === tokens.length - 1) return ir.when(span, counts, output, [...asText, ir.text(span, wrapper)]);
    const counted = ir.local(`${word}_counts`);
    previousCounted = counted;
    return [ir.assign(span, counted, counts), ir.when(span, counted, output, asText)];
  });
}
