import type { Unit } from "../../ir/index.ts";
import { errorAt } from "../../source/diagnostics.ts";
import { partOf, type Span, textOf } from "../../source/source.ts";
import { readArguments } from "./arguments.ts";
import { BRACES, FUNCTION_NAME, type Inline, placeholderScanner } from "./placeholders.ts";
import { type Rules, SPACE } from "./rules.ts";
import type { Argument } from "./syntax.ts";

/** Finds the placeholders and calls in text that has no markers. */
export function tagScanner(unit: Unit, rules: Rules): (span: Span) => Inline[] {
  const delimiters = unit.options.delimiters ?? BRACES;
  if (rules.names === "loose" && delimiters.join(" ") !== BRACES.join(" ")) {
    throw errorAt(unit.source.span(0), "bad-option", "PHPLIB's delimiters are always { and }");
  }
  const isLive = rules.calls === "live";
  const callStart = new RegExp(`func_(${FUNCTION_NAME})${SPACE}*\\(`, "g");
  const scanText = placeholderScanner(rules, delimiters);
  const scanArgument = placeholderScanner({ ...rules, calls: "none" }, delimiters);

  const argumentOf = (text: string, span: Span): Argument =>
    isLive ? (scanArgument(text, () => span) as Argument) : [{ kind: "text", span, text }];

  return (span) => {
    const text = textOf(span);
    const parts: Inline[][] = [];
    let textStart = 0;
    const takeText = (end: number): void => {
      const offset = textStart;
      parts.push(scanText(text.slice(offset, end), (from, to) => partOf(span, offset + from, offset + to)));
    };
    while (rules.calls !== "none") {
      callStart.lastIndex = textStart;
      const match = callStart.exec(text);
      if (!match) break;
      const list = readArguments(text, callStart.lastIndex, isLive);
      if ("fault" in list) {
        const error = errorAt(partOf(span, list.at, list.at), "syntax", list.fault);
        if (isLive) unit.report(error);
        else unit.warn(error);
        break;
      }
      takeText(match.index);
      textStart = list.end;
      const callSpan = partOf(span, match.index, list.end);
      const args = list.args.map((argument) => argumentOf(argument, callSpan));
      parts.push([{ kind: "call", span: callSpan, name: match[1] as string, args, text: textOf(callSpan) }]);
    }
    takeText(text.length);
    return parts.flat();
  };
}
