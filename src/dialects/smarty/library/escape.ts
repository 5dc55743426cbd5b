import { fail } from "../../../../runtime/errors.ts";
import { ENT_QUOTES } from "../../../../runtime/php/functions/html.ts";
import * as ir from "../../../ir/index.ts";
import { constantOr, library } from "./runtime.ts";
import type { Modifier } from "./types.ts";

/** The modes after which Smarty leaves out its automatic escaping. */
const FINAL_MODES: readonly unknown[] = ["htmlall", "url", "urlpathinfo", "quotes", "javascript"];

/** Undefined where it, or an argument after it, is known only while rendering. */
function modeOf([, mode, ...rest]: readonly ir.Expression[]): ir.Constant {
  return rest.every((argument) => argument.kind === "literal") ? constantOr(mode, "html") : undefined;
}

function escaperOf(args: readonly ir.Expression[]): ir.RuntimeExport | undefined {
  return modeOf(args) === "html" && constantOr(args[3], true) === true ? ir.core.html : undefined;
}

/** Only the plain `escape` spares a `raw` value: markup still needs escaping for a script or a URL. */
function lowerEscape(args: readonly ir.Expression[]): ir.Expression {
  const [value, given, ...rest] = args;
  const mode = modeOf(args);
  if (escaperOf(args)) return ir.core.escaped(value, ir.core.html);
  if (mode === "javascript") return ir.core.escaped(ir.core.toText(value), library.javascript);
  if (mode === "url") return library.escapeUrl(value);
  return library.escapeAs(value, mode === "force" ? "html" : (given ?? "html"), ...rest.slice(0, 2));
}

export const ESCAPE: Modifier = {
  minArgs: 1,
  maxArgs: Number.POSITIVE_INFINITY,
  lower: lowerEscape,
  isEscaped: (args) => FINAL_MODES.includes(modeOf(args)),
  isAutomatic: (args) => modeOf(args) === "html",
  escaper: escaperOf,
};

function lowerUnescape([value, mode]: readonly ir.Expression[]): ir.Expression {
  switch (constantOr(mode, "html")) {
    case "html":
      return ir.php.htmlspecialchars_decode(value, ENT_QUOTES);
    case "htmlall":
    case "entity":
      return ir.php.html_entity_decode(value, ENT_QUOTES);
    case "url":
      return ir.php.rawurldecode(value);
    case undefined:
      return fail("bad-argument", "the mode of unescape must be written out");
    default:
      return ir.expression(value);
  }
}

export const UNESCAPE: Modifier = { minArgs: 1, maxArgs: Number.POSITIVE_INFINITY, lower: lowerUnescape };
