import type { Conversion } from "../../../../runtime/tbs/conversion.ts";
import * as ir from "../../../ir/index.ts";
import type { Merge } from "../layout/model.ts";
import { delimitersOf } from "../options.ts";
import type { Environment } from "../page.ts";
import { type Tag, textOfParameter } from "../syntax/tag.ts";
import { helpers } from "./runtime.ts";

/** How data becomes text of the page. */
export interface Encoding {
  readonly escaper?: ir.RuntimeExport | undefined;
  /** The user's function that escapes instead, and whether it is to mark line breaks. */
  readonly converter?: readonly [name: string, lineBreaks: boolean] | undefined;
  readonly conversion: Conversion;
}

export const UNCHANGED: Encoding = { conversion: {} };

/** How a field is used. A `[var]` in a condition or a file name is "bare": not escaped unless it asks. */
export interface Use {
  readonly bare?: boolean;
  /** It spells a name or a query's parameter, so nothing is converted. */
  readonly asName?: boolean;
  /** It stands between quotes, which undo `strconv=esc`. */
  readonly quoted?: boolean | undefined;
}

export function encodingOf(tag: Tag, merge: Merge, use: Use, { settings, extension }: Environment): Encoding {
  if (use.asName) return UNCHANGED;
  const written = textOfParameter(tag, "strconv");
  const words = new Set(
    written
      ?.toLowerCase()
      .split("+")
      .map((word) => word.trim()),
  );
  const any = (...names: string[]): boolean => names.some((name) => words.has(name));
  const isOn = merge.converter !== false && (settings.escape !== "none" || extension.escaper !== undefined);
  const byDefault = written === undefined ? isOn && !use.bare : !any("no", "esc", "js", "url", "utf8");
  const escapes = byDefault || any("yes", "nobr");
  const lineBreaks = escapes && !any("nobr");

  const asked = textOfParameter(tag, "protect")?.toLowerCase();
  const usual = isOn && (merge.protect ?? settings.protect ?? true);
  const protects = !extension.escaper && (asked === "yes" || (asked !== "no" && usual));
  const converter = escapes && merge.converter ? ([merge.converter, lineBreaks] as const) : undefined;
  const own = extension.escaper?.(lineBreaks);
  const steps: Conversion = {
    lineBreaks: lineBreaks && !own && !converter,
    doubleQuotes: any("esc") && !use.quoted,
    keepSpaces: any("wsp") && !own,
    javascript: any("js"),
    url: any("url"),
    latin1: any("utf8"),
    inHtml: settings.escape === "html" && !own && !escapes && !any("no") && any("esc", "js", "utf8"),
    protect: protects ? delimitersOf(settings)[0] : "",
  };
  const escaper = own ?? (settings.escape === "html" ? ir.core.html : helpers.entities);
  return {
    escaper: escapes && !converter ? escaper : undefined,
    converter,
    conversion: Object.fromEntries(Object.entries(steps).filter(([, step]) => step)),
  };
}

/** For `[val]` in a condition, which is not protected. Quotes around it undo `strconv=esc`. */
export function inCondition(encoding: Encoding, quoted: boolean): Encoding {
  const steps = Object.entries(encoding.conversion).filter(
    ([step]) => step !== "protect" && !(quoted && step === "doubleQuotes"),
  );
  return { ...encoding, conversion: Object.fromEntries(steps) };
}

/** The table that does all of the encoding while the text is written, where there is one. */
export function fusedEscape({ escaper, converter, conversion }: Encoding): ir.RuntimeExport | "none" | undefined {
  const steps = Object.keys(conversion).length;
  if (converter) return undefined;
  if (steps === 0) return escaper ?? "none";
  if (steps !== 2 || !conversion.lineBreaks || conversion.protect !== "[") return undefined;
  return escaper === ir.core.html ? helpers.htmlField : helpers.originalField;
}

/** Without what `escape: "html"` adds. */
function asOriginal({ escaper, converter, conversion: { inHtml: _, ...conversion } }: Encoding): Encoding {
  return { escaper: escaper === ir.core.html ? helpers.entities : escaper, converter, conversion };
}

export function encoded(value: ir.Expression, given: Encoding, forTest: boolean): ir.Expression {
  const encoding = forTest ? asOriginal(given) : given;
  const { escaper, converter, conversion } = encoding;
  const fused = fusedEscape(encoding);
  if (fused) return fused === "none" ? ir.core.toText(value) : ir.core.escaped(value, fused);
  const input = converter ? helpers.callNamed("functions", converter[0], ir.core.toText(value), converter[1]) : value;
  return helpers.convert(input, ir.literal({ ...conversion }), ...(escaper ? [escaper] : []));
}
