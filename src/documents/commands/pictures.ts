import { fail } from "../../../runtime/errors.ts";
import { contentPartsOf } from "../archive/outline.ts";
import type { Package } from "../archive/package.ts";
import { adjustmentOf, framesIn, type PictureOptions, withPicture } from "../pictures/frames.ts";
import { Gallery } from "../pictures/gallery.ts";
import type { Image } from "../pictures/image.ts";
import { applyEdits, decodeXml } from "../xml.ts";

const DESCRIPTIONS = /(?<= (?:descr|title|alt)=")[^"]*|(?<=<svg:(?:title|desc)>)[^<]*/g;

/** Replaces each picture whose title or description holds `key`. */
export function changePicture(pack: Package, key: string, image: Image, given: PictureOptions): void {
  const options = { ...given, adjust: given.adjust && adjustmentOf(given.adjust) };
  const gallery = new Gallery(pack);
  let count = 0;
  for (const { name } of contentPartsOf(pack).filter(({ kind }) => kind !== "sheet")) {
    pack.edit(name, (xml) => {
      const frames = framesIn(xml).filter(({ text }) =>
        text.match(DESCRIPTIONS)?.some((words) => decodeXml(words).includes(key)),
      );
      count += frames.length;
      return applyEdits(
        xml,
        frames.map((frame) => ({ ...frame, by: withPicture(frame.text, image, options, name, gallery) })),
      );
    });
  }
  if (count === 0) fail("bad-argument", `no picture has "${key}" in its title or description`);
  gallery.finish();
}
