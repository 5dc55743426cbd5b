import { createRequire } from "node:module";
import type { Engine } from "php-parser";
import { errorAt } from "../../../source/diagnostics.ts";
import { partOf, type Span, textOf } from "../../../source/source.ts";
import { regroup } from "./precedence.ts";
import type { Statement } from "./syntax.ts";

/** The package is loaded on first use, since most pages have no PHP. */
export function phpEngine(): Engine {
  const phpParser: { Engine: typeof Engine } = createRequire(import.meta.url)("php-parser");
  return new phpParser.Engine({
    parser: { version: "8.2" },
    ast: { withPositions: true },
    lexer: { short_tags: true },
  });
}

/** A whole file starts as HTML, and a block as PHP. Offsets in the tree count from the span's start. */
export function parsePhp(span: Span, isFile: boolean): Statement {
  return regroup(readTree(span, isFile), ({ loc }) => {
    const offset = loc?.start.offset ?? 0;
    throw errorAt(partOf(span, offset, offset), "syntax", "in PHP: these operators cannot be chained", "add brackets");
  }) as Statement;
}

function readTree(span: Span, isFile: boolean): unknown {
  const code = textOf(span);
  try {
    const engine = phpEngine();
    return isFile ? engine.parseCode(code, "") : engine.parseEval(code);
  } catch (error) {
    // Running out of stack is the compilation's to report. The lexer throws errors of several classes.
    if (error instanceof RangeError || !(error instanceof Error)) throw error;
    const { lineNumber = 1, columnNumber = 0 } = error as { lineNumber?: number; columnNumber?: number };
    const offset = offsetOf(code, lineNumber) + columnNumber;
    const reason = error.message.replace(/^Parse Error : /, "").replace(/ on line \d+$/, "");
    const hint = !isFile && /^\s*<\?/.test(code) ? 'a block is PHP already: remove "<?php"' : undefined;
    throw errorAt(partOf(span, offset, offset), "syntax", `in PHP: ${reason}`, hint);
  }
}

function offsetOf(code: string, line: number): number {
  const lineEnds = [...code.matchAll(/\r\n?|\n/g)];
  const previous = lineEnds[Math.min(line - 1, lineEnds.length) - 1];
  return previous ? previous.index + previous[0].length : 0;
}
