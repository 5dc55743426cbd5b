import * as runtime from "../../../../runtime/smarty-library/index.ts";
import * as ir from "../../../ir/index.ts";

const TEXT: ir.Traits = { pure: true, returns: "string" };
const NUMBER: ir.Traits = { pure: true, returns: "number" };
const VALUE: ir.Traits = { pure: true };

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
  escapeData: VALUE,
  escapeUrl: TEXT,
  fromCharset: TEXT,
  htmlCheckboxes: VALUE,
  htmlImage: TEXT,
  htmlOptions: TEXT,
  htmlRadios: VALUE,
  htmlSelectDate: { returns: "string" },
  htmlSelectTime: { returns: "string" },
  htmlTable: TEXT,
  indent: TEXT,
  join: TEXT,
  joinLines: TEXT,
  mailto: TEXT,
  parseEquation: VALUE,
  replace: VALUE,
  spacify: TEXT,
  strip: TEXT,
  tagsToSpaces: TEXT,
  textFormat: TEXT,
  toCharset: TEXT,
  truncate: TEXT,
  withinCharset: TEXT,
  withoutEval: VALUE,
  wordwrap: TEXT,
});

/** The value of an argument that is a literal or is left out; undefined for any other. */
export function constantOr(argument: ir.Expression | undefined, fallback: ir.Constant): ir.Constant {
  if (argument === undefined) return fallback;
  return argument.kind === "literal" ? (argument.value ?? null) : undefined;
}
