import { renderContext } from "../../../runtime/environment.ts";
import { fail } from "../../../runtime/errors.ts";
import { perRender } from "../../../runtime/render.ts";
import { toText } from "../../../runtime/text.ts";
import { mark, markPattern } from "../merge/marks.ts";
import { applyEdits, decodeXml, type Edit } from "../xml.ts";
import { adjustmentOf, framesIn, type PictureOptions, withPicture } from "./frames.ts";
import type { Gallery } from "./gallery.ts";
import type { Image } from "./image.ts";
import { loadImage, type PictureSource } from "./load.ts";

// `ope=changepic`: the tag loads its picture and leaves a mark, by which the frame is found once the part is merged.

/** What a document reads from the render option `context`. */
export interface DocumentContext {
  /** Where `changepic` finds pictures. By default, under the root that the document was compiled with. */
  readonly pictures?: PictureSource;
}

/** Where the tag stands, seen from its picture. */
export type TagPosition = "after" | "before" | "inside";

interface PictureTag {
  readonly position: TagPosition;
  readonly unique: boolean;
  readonly from?: string;
  readonly as?: string;
  readonly default?: string;
  readonly adjust?: string;
}

interface PictureChange extends PictureOptions {
  /** Undefined keeps the template's picture. */
  readonly image: Image | undefined;
  readonly position: TagPosition;
}

interface State {
  roots: readonly string[];
  readonly images: Map<string | Uint8Array, Image | undefined>;
  readonly changes: PictureChange[];
}

const newState = (): State => ({ roots: [], images: new Map(), changes: [] });

export function usePictureRoots(roots: readonly string[]): void {
  perRender(newState).roots = roots;
}

/** The value is a file's name, or its bytes. */
export function pictureMark(value: unknown, tag: PictureTag): string {
  const { roots, images, changes } = perRender(newState);
  const load = (picture: string | Uint8Array): Image | undefined => {
    if (picture === "") return undefined;
    if (!images.has(picture))
      images.set(picture, loadImage(picture, renderContext<DocumentContext>().pictures ?? roots));
    return images.get(picture);
  };
  const fallback = decodeXml(tag.default ?? "current");
  const image =
    load(value instanceof Uint8Array ? value : (tag.from === undefined ? toText(value) : decodeXml(tag.from)).trim()) ??
    (fallback === "current"
      ? undefined
      : (load(fallback) ?? fail("not-found", `there is no default picture "${fallback}"`)));
  // A blank result lets a magnet work.
  if (!image && toText(value) === "") return "";
  const adjust = tag.adjust === undefined ? undefined : adjustmentOf(tag.adjust);
  return mark("picture", changes.push({ image, position: tag.position, adjust, as: tag.as, unique: tag.unique }) - 1);
}

export function changeMarkedPictures(xml: string, part: string, gallery: Gallery): string {
  const { changes } = perRender(newState);
  const pattern = markPattern("picture");
  const frames = framesIn(xml);
  const edits = new Map<number, Edit>();
  let following = 0;
  for (const found of xml.matchAll(pattern)) {
    while ((frames[following]?.start ?? xml.length) < found.index) following++;
    const change = changes[Number(found[2])];
    const index = change?.position === "before" ? following : following - 1;
    const frame = frames[index];
    if (frame && change?.image)
      edits.set(index, { ...frame, by: withPicture(frame.text, change.image, change, part, gallery) });
  }
  return applyEdits(
    xml,
    [...edits.values()].sort((left, right) => left.start - right.start),
  ).replace(pattern, "");
}
