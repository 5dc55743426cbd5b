import * as ir from "../../../ir/index.ts";
import { attributesOf, expectOneOf, warn } from "./calls.ts";
import { imageSize } from "./image-size.ts";
import { constantOr, library } from "./runtime.ts";
import type { FunctionCall } from "./types.ts";

/** A picture whose size is not given is measured while compiling. It is looked for under the root. */
export function lowerImage(call: FunctionCall): ir.Expression {
  expectOneOf(call, "file");
  const { attributes, unit } = call;
  const file = constantOr(attributes.get("file"), undefined);
  const folder = constantOr(attributes.get("basedir"), "");
  const isSized = attributes.has("width") && attributes.has("height");
  if (isSized || typeof file !== "string" || typeof folder !== "string") return library.htmlImage(attributesOf(call));

  const bytes = unit.files.findBytes((file.startsWith("/") ? folder + file : file).replace(/^\/+/, ""));
  const size = bytes && imageSize(bytes);
  if (!size) {
    warn(
      call,
      bytes ? `"${file}" is not a PNG, GIF, JPEG or WebP picture` : `there is no file "${file}" under the root`,
    );
    return ir.literal("");
  }
  const measured = new Map([["width", ir.literal(size.width)], ["height", ir.literal(size.height)], ...attributes]);
  return library.htmlImage(attributesOf({ ...call, attributes: measured }));
}
