import { fail } from "../../../runtime/errors.ts";
import { attributeOf, elementsIn, firstElement, removeElements, replaceElements, withAttributes } from "../xml.ts";
import type { Gallery } from "./gallery.ts";
import type { Image, Size } from "./image.ts";

/** How a new picture is sized: within the old one's bounds, to its width or height, or as a share of its own size. */
export type Adjustment = "inside" | "samewidth" | "sameheight" | `${number}%`;

export interface PictureOptions {
  /** By default the picture is stretched to the old one's size. */
  readonly adjust?: Adjustment | undefined;
  /** Its file name inside the document. */
  readonly as?: string | undefined;
  /** Deletes the old picture from the file, unless something else shows it. */
  readonly unique?: boolean | undefined;
}

/** The element that holds one picture with its size and its description. */
export interface Frame {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

const HOLDERS = "wp:inline|wp:anchor|xdr:(?:one|two)CellAnchor|(?:pic|p|xdr):pic|(?:p|xdr):sp|v:shape|draw:frame";
const IMAGE = "a:blip|v:imagedata|draw:image";
const HOLDS_MORE = /<(?:w:txbxContent|wpg:wgp|wpc:wpc|xdr:grpSp|draw:text-box|draw:object)[ >]/;

export function framesIn(xml: string, offset = 0): Frame[] {
  return [...elementsIn(xml, HOLDERS)].flatMap(({ start, end, text, open, inner }): Frame[] => {
    if (HOLDS_MORE.test(inner)) return framesIn(inner, offset + start + open.length);
    return firstElement(inner, IMAGE) ? [{ start: offset + start, end: offset + end, text }] : [];
  });
}

export function adjustmentOf(written: string): Adjustment {
  const name = written.trim().toLowerCase();
  if (name === "" || name === "1") return "inside";
  // The original's manual spells it this way.
  if (name === "sameheigth") return "sameheight";
  if (/^(?:inside|samewidth|sameheight|\d+(?:\.\d+)?%)$/.test(name)) return name as Adjustment;
  return fail("bad-argument", `adjust cannot be "${written}"`, "use inside, samewidth, sameheight or a percentage");
}

const EMU_PER_POINT = 12_700;
const EMU_PER_UNIT: Readonly<Record<string, number>> = {
  cm: 360_000,
  mm: 36_000,
  in: 914_400,
  pt: EMU_PER_POINT,
  pc: 152_400,
  px: 9525,
};

function lengthOf(text = ""): number {
  return Number.parseFloat(text) * (EMU_PER_UNIT[text.slice(-2)] ?? 1);
}

/** At 100% a pixel is a point. */
function adjusted([width, height]: Size, pixels: Size, adjust: Adjustment): Size {
  const [across, down] = [width / pixels[0], height / pixels[1]];
  const fitting = { inside: Math.min(across, down), samewidth: across, sameheight: down }[adjust as string];
  const scale = fitting ?? (Number.parseFloat(adjust) / 100) * EMU_PER_POINT;
  return [Math.round(pixels[0] * scale), Math.round(pixels[1] * scale)];
}

const points = (length: number): string => `${Number((length / EMU_PER_POINT).toFixed(3))}pt`;

function resized(frame: string, pixels: Size, adjust: Adjustment): string {
  const fit = (width?: string, height?: string): Size | undefined => {
    const size = adjusted([lengthOf(width), lengthOf(height)], pixels, adjust);
    return size.every((side) => side > 0) ? size : undefined;
  };
  if (frame.startsWith("<draw:")) {
    const size = fit(attributeOf(frame, "svg:width"), attributeOf(frame, "svg:height"));
    const unanchored = { "table:end-cell-address": undefined, "table:end-x": undefined, "table:end-y": undefined };
    return size
      ? withAttributes(frame, { "svg:width": points(size[0]), "svg:height": points(size[1]), ...unanchored })
      : frame;
  }
  if (frame.startsWith("<v:")) {
    const style = attributeOf(frame, "style") ?? "";
    const sides = [/(?<=(?:^|;)width:)[^;]*/, /(?<=(?:^|;)height:)[^;]*/] as const;
    const size = fit(sides[0].exec(style)?.[0], sides[1].exec(style)?.[0]);
    return size
      ? withAttributes(frame, { style: style.replace(sides[0], points(size[0])).replace(sides[1], points(size[1])) })
      : frame;
  }
  const extents = /<(?:wp:extent|a:ext|xdr:ext) c[xy]=[^>]*>/g;
  const old = frame.match(extents)?.[0];
  const size = fit(attributeOf(old, "cx"), attributeOf(old, "cy"));
  if (!size) return frame;
  const [cx, cy] = size;
  const sized = frame.replace(extents, (tag) => withAttributes(tag, { cx, cy }));
  if (!sized.startsWith("<xdr:twoCellAnchor")) return sized;
  // Between two cells a picture would be stretched again.
  const anchored = replaceElements(sized, "xdr:to", () => `<xdr:ext cx="${cx}" cy="${cy}"/>`);
  return withAttributes(anchored, { editAs: undefined }).replaceAll("xdr:twoCellAnchor", "xdr:oneCellAnchor");
}

/** The frame's text with another picture in it. */
export function withPicture(
  frame: string,
  image: Image,
  options: PictureOptions,
  part: string,
  gallery: Gallery,
): string {
  const reference = gallery.referenceTo(image, part, options.as);
  const changed = replaceElements(frame, IMAGE, ({ name, text }, index) => {
    // A further image, and the extension of a blip, are other renderings of the old picture.
    if (index > 0) return name === "draw:image" ? "" : text;
    const attribute = { "a:blip": "r:embed", "v:imagedata": "r:id" }[name] ?? "xlink:href";
    if (options.unique) gallery.discard(attributeOf(text, attribute) ?? "", part);
    const stale = { "draw:mime-type": undefined, "loext:mime-type": undefined, "r:link": undefined };
    return withAttributes(removeElements(text, "a:extLst"), { [attribute]: reference, ...stale });
  });
  return options.adjust && image.size ? resized(changed, image.size, options.adjust) : changed;
}
