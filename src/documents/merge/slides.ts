import { addLinks, type Link, linksOf, linksPartOf, pathBetween, resolvePath } from "../archive/links.ts";
import type { Package } from "../archive/package.ts";
import { deleteLeaves } from "../commands/leaves.ts";
import { allElements, attributeOf, replaceElements, withAttributes } from "../xml.ts";

// A slide per record in pptx, where each slide is a part.

/** The element that the compiler puts around a slide and its notes, for `tbs:slide` to repeat. */
export const SLIDE_WRAPPER = "slide-with-notes";

/** Parts that several slides may share. Any other, such as a chart, belongs to one. */
const SHARED = /^(?:slide|slideLayout|notesMaster|image|media|video|audio|hdphoto)$/;

/** Makes `count` slides of one, and gives for each the names of its parts by those of the original's. */
export function repeatSlide(pack: Package, slide: string, count: number): Map<string, string>[] {
  const own = linksOf(pack, pack.main).find(({ target }) => target === slide);
  const owned = new Set([slide]);
  for (const part of owned)
    for (const { kind, target } of linksOf(pack, part)) if (!SHARED.test(kind)) owned.add(target);
  const types = new Map(Array.from(owned, (part) => [part, pack.mediaType(part)]));
  const listed: [string, string][] = [];
  const links: Link[] = [];
  const copies = Array.from({ length: count }, (_, index) => {
    const names = new Map(Array.from(owned, (part) => [part, index === 0 ? part : freeName(pack, part, index + 1)]));
    if (index === 0) return names;
    for (const [part, name] of names) {
      copyPart(pack, part, names);
      const type = types.get(part);
      if (type) listed.push([name, type]);
    }
    const target = names.get(slide) ?? slide;
    links.push({ id: `rId${target.replace(/^.*\/|\W/g, "")}`, kind: "slide", target });
    return names;
  });
  pack.register(listed);
  addLinks(pack, pack.main, links);
  pack.edit(pack.main, (xml) => listSlides(xml, own?.id, links));
  return copies;
}

export function dropSlides(pack: Package, parts: readonly string[]): void {
  if (parts.length > 0) deleteLeaves(pack, ({ part }) => parts.includes(part));
}

function freeName(pack: Package, part: string, number: number): string {
  const name = part.replace(/(?:\.[^./]*)?$/, `_${number}$&`);
  return pack.has(name) ? freeName(pack, name, number) : name;
}

function copyPart(pack: Package, part: string, names: ReadonlyMap<string, string>): void {
  const name = names.get(part) ?? part;
  pack.copy(part, name);
  if (!pack.has(linksPartOf(part))) return;
  const links = replaceElements(pack.text(linksPartOf(part)), "Relationship", ({ text }) => {
    const target = names.get(resolvePath(part, attributeOf(text, "Target") ?? ""));
    return target ? withAttributes(text, { Target: pathBetween(name, target) }) : text;
  });
  pack.set(linksPartOf(name), links);
}

/** Puts the copies after the original, in the list of slides and in its section. */
function listSlides(xml: string, linkId: string | undefined, copies: readonly Link[]): string {
  const slides = allElements(xml, "p:sldId").map(({ open }) => open);
  const id = attributeOf(
    slides.find((open) => attributeOf(open, "r:id") === linkId),
    "id",
  );
  const next = slides.reduce((highest, open) => Math.max(highest, Number(attributeOf(open, "id"))), 255) + 1;
  return replaceElements(xml, "p:sldId|p14:sldId", ({ name, text }) => {
    if (attributeOf(text, "id") !== id) return text;
    const entry = (link: Link, index: number): string =>
      `<${name} id="${next + index}"${name === "p:sldId" ? ` r:id="${link.id}"` : ""}/>`;
    return text + copies.map(entry).join("");
  });
}
