import { addLinks, type Link, linksOf, removeLinks, resolvePath } from "../archive/links.ts";
import { isOpenDocument, type Package } from "../archive/package.ts";
import type { Image } from "./image.ts";

/** The pictures that are added to a document. Each is stored once, however often it is shown. */
export class Gallery {
  readonly #pack: Package;
  readonly #names = new Map<Image, string>();
  readonly #links = new Map<string, Map<string, Link>>();
  /** By part, the references of the pictures that were replaced and may be deleted. */
  readonly #replaced = new Map<string, Set<string>>();

  constructor(pack: Package) {
    this.#pack = pack;
  }

  /** What a part writes to show the image: a path in OpenDocument, and else the id of a link. */
  referenceTo(image: Image, part: string, wantedName = "picture"): string {
    const target = this.#names.get(image) ?? this.#store(image, wantedName);
    if (isOpenDocument(this.#pack.format)) return target;
    const links = this.#links.get(part) ?? new Map<string, Link>();
    const id = `rId_${target.slice(target.lastIndexOf("/") + 1)}`;
    this.#links.set(part, links.set(id, { id, kind: "image", target }));
    return id;
  }

  discard(reference: string, part: string): void {
    this.#replaced.set(part, (this.#replaced.get(part) ?? new Set<string>()).add(reference));
  }

  #store(image: Image, wantedName: string): string {
    const pack = this.#pack;
    const folder = isOpenDocument(pack.format) ? "Pictures" : resolvePath(pack.main, "media");
    const stem = `${folder}/${wantedName.replace(/\.\w+$/, "").replace(/[^\w-]/g, "_")}`;
    let name = `${stem}.${image.extension}`;
    for (let number = this.#names.size + 1; pack.has(name); number++) name = `${stem}${number}.${image.extension}`;
    pack.setBytes(name, image.bytes, !/png|jpeg|gif|webp/.test(image.extension));
    this.#names.set(image, name);
    return name;
  }

  /** Call it once the parts are written. A discarded picture that something still shows is kept. */
  finish(): void {
    const pack = this.#pack;
    pack.register(Array.from(this.#names, ([{ mediaType }, name]) => [name, mediaType]));
    for (const [part, links] of this.#links) {
      const taken = new Set(linksOf(pack, part).map(({ id }) => id));
      addLinks(
        pack,
        part,
        [...links.values()].filter(({ id }) => !taken.has(id)),
      );
    }
    const isShown = (reference: string, part: string): boolean => pack.text(part).includes(`"${reference}"`);
    if (isOpenDocument(pack.format)) {
      const names = [...this.#replaced.values()].flatMap((references) => [...references]);
      pack.remove(
        names.filter(
          (name) => name.startsWith("Pictures/") && !isShown(name, pack.main) && !isShown(name, "styles.xml"),
        ),
      );
    } else {
      const isDiscarded = ({ id }: Link, part: string): boolean =>
        this.#replaced.get(part)?.has(id) === true && !isShown(id, part);
      removeLinks(pack, [...this.#replaced.keys()], isDiscarded);
    }
  }
}
