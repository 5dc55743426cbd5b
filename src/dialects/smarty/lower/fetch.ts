import { fail } from "../../../../runtime/errors.ts";
import * as ir from "../../../ir/index.ts";
import type { BuiltInFunction } from "../library/index.ts";

/** `{fetch}` of a file under the root, which is read while compiling. */
export const FETCH: BuiltInFunction = {
  lower({ unit, span, attributes, assign }): ir.Expression {
    const file = attributes.get("file") ?? fail("bad-argument", 'fetch needs the attribute "file"');
    if (file.kind !== "literal" || typeof file.value !== "string" || file.value.includes("://")) {
      const hint = "pass the content as data, or write a function plug-in named fetch";
      return fail("unsupported", "fetch reads only a file under the root whose name is written out", hint);
    }
    const content = ir.literal(unit.files.load(file.value, span).text);
    const name = attributes.get("assign");
    return name ? ir.sequence(assign(name, content), "") : content;
  },
};
