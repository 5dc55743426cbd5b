import { isArray } from "../collections.ts";
import { fail } from "../errors.ts";
import { badValue, isNull } from "../php/functions/arguments.ts";
import { toBool } from "../php/numbers.ts";
import { toText } from "../text.ts";
import { type Attributes, escapeOnce, extraAttributes } from "./attributes.ts";

const KNOWN = /^(file|width|height|alt|href|link|dpi|path_prefix|basedir)$/;

export function htmlImage(attributes: Attributes): string {
  const { file, width, height, alt, path_prefix: prefix } = attributes;
  const listed = Object.keys(attributes).find((name) => isArray(attributes[name]));
  if (listed !== undefined) badValue(`the attribute ${listed} of {html_image} cannot be an array`);
  if (!toBool(file)) return "";
  if (isNull(width) || isNull(height)) {
    fail(
      "unsupported",
      "{html_image} cannot measure a file that is chosen while rendering",
      "give its width and height",
    );
  }
  const size = `width="${escapeOnce(width)}" height="${escapeOnce(height)}"`;
  const extra = extraAttributes(attributes, (name) => KNOWN.test(name));
  const image = `<img src="${escapeOnce(toText(prefix) + toText(file))}" alt="${escapeOnce(alt)}" ${size}${extra} />`;
  const link = Object.keys(attributes).findLast((name) => name === "href" || name === "link");
  return link ? `<a href="${escapeOnce(attributes[link])}">${image}</a>` : image;
}
