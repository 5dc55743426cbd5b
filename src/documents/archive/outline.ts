import { allElements, attributeOf, firstElement } from "../xml.ts";
import { targetsById, targetsOf } from "./links.ts";
import type { Package } from "./package.ts";

/** A sheet or a slide. */
export interface Leaf {
  readonly name: string;
  readonly part: string;
  readonly hidden: boolean;
}

export type PartKind = "main" | "header" | "footer" | "notes" | "sheet" | "drawing" | "slide" | "master" | "styles";

/** A part that may hold tags. */
export interface ContentPart {
  readonly name: string;
  readonly kind: PartKind;
  /** What the editor's user would call it. */
  readonly label: string;
}

/** The element that is a sheet or a slide in an OpenDocument file. */
export function leafElement(pack: Package): string {
  return pack.format === "ods" ? "table:table" : "draw:page";
}

/** The sheets or slides, in order. A text document has none. */
export function leavesOf(pack: Package): Leaf[] {
  const { format, main } = pack;
  if (format === "docx" || format === "odt") return [];
  const xml = pack.text(main);
  if (format === "xlsx" || format === "pptx") {
    const targets = targetsById(pack, main);
    return allElements(firstElement(xml, "sheets|p:sldIdLst")?.inner ?? "", "sheet|p:sldId").map(({ open }) => {
      const part = targets.get(attributeOf(open, "r:id")) ?? "";
      if (format === "xlsx") {
        return {
          name: attributeOf(open, "name") ?? "",
          part,
          hidden: /hidden/i.test(attributeOf(open, "state") ?? ""),
        };
      }
      const slide = firstElement(pack.text(part), "p:sld");
      const name = attributeOf(firstElement(slide?.inner, "p:cSld")?.open, "name") ?? "";
      return { name, part, hidden: /^(0|false)$/.test(attributeOf(slide?.open, "show") ?? "") };
    });
  }
  const hiding = allElements(xml, "style:style")
    .filter(({ inner }) => /table:display="false"|presentation:visibility="hidden"/.test(inner))
    .map(({ open }) => attributeOf(open, "style:name"));
  const prefix = format === "ods" ? "table" : "draw";
  return allElements(xml, leafElement(pack)).map(({ open }) => ({
    name: attributeOf(open, `${prefix}:name`) ?? "",
    part: main,
    hidden: hiding.includes(attributeOf(open, `${prefix}:style-name`)),
  }));
}

export function contentPartsOf(pack: Package): ContentPart[] {
  const { format, main } = pack;
  const parts = new Map<string, ContentPart>();
  const add = (names: readonly string[], kind: PartKind, label: string): void => {
    for (const name of names) if (pack.has(name) && !parts.has(name)) parts.set(name, { name, kind, label });
  };
  if (format === "docx") {
    add([main], "main", "the body");
    for (const kind of ["header", "footer"] as const) add(targetsOf(pack, main, kind), kind, `a ${kind}`);
    for (const notes of ["footnotes", "endnotes"]) add(targetsOf(pack, main, notes), "notes", `the ${notes}`);
  } else if (format === "xlsx") {
    for (const { name, part } of leavesOf(pack)) {
      add([part], "sheet", `sheet "${name}"`);
      add(targetsOf(pack, part, "drawing"), "drawing", `a picture or shape of sheet "${name}"`);
    }
  } else if (format === "pptx") {
    for (const [index, { part }] of leavesOf(pack).entries()) {
      add([part], "slide", `slide ${index + 1}`);
      add(targetsOf(pack, part, "notesSlide"), "notes", `the notes of slide ${index + 1}`);
    }
    for (const master of targetsOf(pack, main, "slideMaster")) {
      add([master], "master", "a slide master");
      add(targetsOf(pack, master, "slideLayout"), "master", "a slide layout");
    }
  } else {
    add([main], "main", "the body");
    add(["styles.xml"], "styles", "a header, footer or master page");
  }
  return [...parts.values()];
}
