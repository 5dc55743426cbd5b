import { type Escaper, escaped } from "../../../runtime/escape.ts";
import { ENT_COMPAT, ENT_QUOTES } from "../../../runtime/php/functions/html.ts";
import * as ir from "../../ir/index.ts";
import type { BlocksOptions } from "./options.ts";
import { helpers } from "./runtime.ts";

/** One of Sigma's functions: a table that is applied while printing, or a call with fixed further arguments. */
export type BuiltIn =
  | { readonly escaper: ir.RuntimeExport }
  | { readonly call: ir.CallBuilder; readonly extra: readonly (number | boolean)[] };

export type BuiltInSettings = Pick<ir.CommonOptions, "escape" | "encoding"> & Pick<BlocksOptions, "charset">;

export const BUILT_IN_NAMES: readonly string[] = ["h", "e", "u", "r", "j"];

/** Under `escape: "html"`, each gives text that needs no further escaping. */
export function builtIn(name: string, { escape: mode, encoding, charset }: BuiltInSettings): BuiltIn | undefined {
  const isHtml = mode === "html";
  switch (name) {
    case "h":
      return { escaper: isHtml ? ir.core.html : helpers.quotedHtml };
    case "j":
      return { escaper: isHtml ? helpers.htmlInScript : helpers.script };
    case "u":
      return { call: ir.php.urlencode, extra: [] };
    case "r":
      return { call: ir.php.rawurlencode, extra: [] };
    case "e": {
      // A site whose templates are in a code page had its data in it too, so PHP saw whole characters there.
      const byBytes = !encoding && (charset ? !/^utf-?8$/i.test(charset) : mode === "original");
      return { call: helpers.entities, extra: [isHtml ? ENT_QUOTES : ENT_COMPAT, byBytes] };
    }
    default:
      return undefined;
  }
}

/** The same function, to call outside a template. */
export function runnable(known: BuiltIn): (value: unknown) => string {
  if ("escaper" in known) {
    const escaper = known.escaper.value as Escaper;
    return (value) => escaped(value, escaper);
  }
  const run = known.call.export.value as (...args: unknown[]) => string;
  return (value) => run(value, ...known.extra);
}
