import * as runtime from "../../../../runtime/smarty-library/index.ts";
import * as ir from "../../../ir/index.ts";
import { NUMBER, PURE, TEXT } from "../../../ir/traits.ts";

/** Calls into `ninelives/runtime/smarty-library`. */
export const library: ir.BoundRuntime<typeof runtime> = ir.bindRuntime("runtime/smarty-library", runtime, {
  capitalize: TEXT,
  countCharacters: NUMBER,
  countOf: NUMBER,
  countParagraphs: NUMBER,
  countSentences: NUMBER,
  countWords: NUMBER,
  debugPrint: TEXT,
  escapeAs: TEXT,
  escapeData: PURE,
  escapeUrl: TEXT,
  fromCharset: TEXT,
  htmlCheckboxes: PURE,
  htmlImage: TEXT,
  htmlOptions: TEXT,
  htmlRadios: PURE,
  htmlSelectDate: { returns: "string" },
  htmlSelectTime: { returns: "string" },
  htmlTable: TEXT,
  indent: TEXT,
  join: TEXT,
  joinLines: TEXT,
  mailto: TEXT,
  parseEquation: PURE,
  replace: PURE,
  spacify: TEXT,
  strip: TEXT,
  tagsToSpaces: TEXT,
  textFormat: TEXT,
  toCharset: TEXT,
  truncate: TEXT,
  withinCharset: TEXT,
  withoutEval: PURE,
  wordwrap: TEXT,
});

/** The value of an argument that is a literal or is left out; undefined for any other. */
export function constantOr(argument: ir.Expression | undefined, fallback: ir.Constant): ir.Constant {
  if (argument === undefined) return fallback;
  return argument.kind === "literal" ? (argument.value ?? null) : undefined;
}
