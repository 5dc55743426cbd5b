import { linksOf, removeLinks, targetsOf } from "../archive/links.ts";
import { contentPartsOf } from "../archive/outline.ts";
import type { Package } from "../archive/package.ts";
import { attributeOf, removeElements } from "../xml.ts";

const COMMENT_LINKS = /^(?:comments\w*|commentAuthors|threadedComment|authors|person|people)$/;
const ANCHORS =
  "w:commentRangeStart|w:commentRangeEnd|w:commentReference|office:annotation(?:-end)?|officeooo:annotation";

/** The boxes of a sheet's comments share a drawing with its buttons, which stay. */
function deleteCommentBoxes(pack: Package, sheet: string): void {
  for (const { id, target } of linksOf(pack, sheet, "vmlDrawing")) {
    pack.edit(target, (xml) => removeElements(xml, "v:shape", ({ inner }) => inner.includes('ObjectType="Note"')));
    if (/<v:shape[ >]/.test(pack.text(target))) continue;
    pack.edit(sheet, (xml) => removeElements(xml, "legacyDrawing", ({ open }) => attributeOf(open, "r:id") === id));
    removeLinks(pack, [sheet], (link) => link.id === id);
  }
}

export function deleteComments(pack: Package): void {
  const parts = contentPartsOf(pack);
  for (const { name, kind } of parts) {
    if (kind !== "sheet") {
      pack.edit(name, (xml) =>
        removeElements(removeElements(xml, ANCHORS), "p:ext", ({ inner }) => inner.includes(":commentRel ")),
      );
    } else if (targetsOf(pack, name, "comments").length > 0) deleteCommentBoxes(pack, name);
  }
  removeLinks(pack, [pack.main, ...parts.map(({ name }) => name)], (link) => COMMENT_LINKS.test(link.kind));
}
