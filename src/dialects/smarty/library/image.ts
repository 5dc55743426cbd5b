import { imageOf } from "../../../documents/pictures/image.ts";
import * as ir from "../../../ir/index.ts";
import { attributesOf, expectOneOf, warn } from "./calls.ts";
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
  const size = bytes && imageOf(bytes)?.size;
  if (!size) {
    warn(
      call,
      bytes ? `"${file}" is not a PNG, GIF, JPEG, BMP or WebP picture` : `there is no file "${file}" under the root`,
    );
    return ir.literal("");
  }
  const [width, height] = size;
  const measured = new Map([["width", ir.literal(width)], ["height", ir.literal(height)], ...attributes]);
  return library.htmlImage(attributesOf({ ...call, attributes: measured }));
}
