import { putBytes } from "../../../runtime/bytes.ts";
import { isStream, listOf } from "../../../runtime/collections.ts";
import { fail, TemplateError } from "../../../runtime/errors.ts";
import { checkOutput } from "../../../runtime/limits.ts";
import { member } from "../../../runtime/member.ts";
import type { Fragment } from "../../../runtime/template.ts";
import type { Codec } from "../archive/codec.ts";
import { Package, utf8 } from "../archive/package.ts";
import { type Entry, joinPieces, packPiece } from "../archive/zip.ts";
import { runDataCommands } from "../commands/from-data.ts";
import { Gallery } from "../pictures/gallery.ts";
import { changeMarkedPictures, usePictureRoots } from "../pictures/marked.ts";
import { followInOtherParts } from "../sheets/follow-parts.ts";
import { Grid } from "../sheets/grid.ts";
import { allElements, firstElement } from "../xml.ts";
import { Draft } from "./draft.ts";
import { idRenewer } from "./ids.ts";
import { followNotes } from "./notes.ts";
import { inPieces } from "./pieces.ts";
import type { PartPlan, Plan, Step } from "./plan.ts";
import { dropSlides, repeatSlide, SLIDE_WRAPPER } from "./slides.ts";
import { repairPages, repairStructure } from "./structure.ts";
import { deleteColumns, mergeCells } from "./tables.ts";
import { mayNeedSpelling, spellSpacing } from "./text.ts";

/** Its arguments are the plan, a `Codec`, the data, and the function of each of the plan's parts. */
export const writeDocument: Fragment = {
  text: () => fail("bad-call", "a document is bytes, not text", "use renderBytes or renderTo"),
  bytes: (at, plan, codec, data, ...parts) =>
    putBytes(at, new Merge(plan as Plan, codec as Codec, data).run(parts as Fragment[])),
};

const decodedParts = new WeakMap<Plan, [string, Entry][]>();

function storedEntries(plan: Plan): [string, Entry][] {
  const entries =
    decodedParts.get(plan) ??
    plan.stored.map(([name, deflated, crc, size, text]): [string, Entry] => {
      const data = globalThis.Buffer?.from(text, "base64") ?? Uint8Array.from(atob(text), (byte) => byte.charCodeAt(0));
      return [name, { deflated, crc, size, data }];
    });
  decodedParts.set(plan, entries);
  return entries;
}

/** A stream can be read only once, so one that several parts need becomes a list, in a copy of the data. */
function withListsFor(names: readonly string[], data: unknown): unknown {
  const lists = names.flatMap((name) => {
    const value = member(data, name);
    return isStream(value) ? [[name, listOf(value)] as const] : [];
  });
  if (lists.length === 0) return data;
  if (data instanceof Map) return new Map([...data, ...lists]);
  return Object.create(data as object, Object.fromEntries(lists.map(([name, value]) => [name, { value }])));
}

/** Adds the tag and its place to an error whose line is that tag's number. */
export function explain<Thrown>(error: Thrown, places: readonly string[]): Thrown {
  if (!(error instanceof TemplateError)) return error;
  const place = places[(error.line ?? 0) - 1];
  if (place === undefined || error.reason.includes(place)) return error;
  const message = `${error.message} (${place})`;
  const stack = error.stack?.replace(error.message, () => message);
  // The function that writes the archive is no include, so it adds no position.
  Object.defineProperty(error, "at", { value: (): Thrown => error, configurable: true });
  return Object.assign(error, { reason: `${error.reason} (${place})`, message, stack, sourceLine: place });
}

/** The making of one document. */
class Merge {
  readonly #plan: Plan;
  readonly #data: unknown;
  readonly #pack: Package;
  readonly #gallery: Gallery;
  readonly #grid: Grid;
  readonly #drafts = new Map<string, Draft>();
  readonly #unusedSlides: string[] = [];
  #renewIds: ((xml: string) => string) | undefined;

  constructor(plan: Plan, codec: Codec, data: unknown) {
    this.#plan = plan;
    this.#data = withListsFor(plan.shared, data);
    this.#pack = new Package(storedEntries(plan), codec, plan);
    this.#gallery = new Gallery(this.#pack);
    this.#grid = new Grid(plan.sheets, plan.format === "ods");
  }

  run(fragments: readonly Fragment[]): Uint8Array {
    const { parts, roots, sheets } = this.#plan;
    const pack = this.#pack;
    if (roots.length > 0) usePictureRoots(roots);
    for (const [index, part] of parts.entries()) {
      try {
        this.#write(part, fragments[index] as Fragment);
      } catch (error) {
        throw explain(error, part.places);
      }
    }
    for (const [name, draft] of this.#drafts)
      pack.set(
        name,
        draft.finish((xml) => this.#grid.resolve(xml)),
      );
    if (sheets.length > 0) followInOtherParts(pack, this.#grid, sheets);
    if (pack.format === "docx" && parts.some(({ name, steps }) => name === pack.main && steps.length > 0))
      followNotes(pack, (xml) => this.#apply("ids", xml, pack.main));
    this.#gallery.finish();
    dropSlides(pack, this.#unusedSlides);
    runDataCommands(pack, this.#data);
    return pack.toBytes();
  }

  #write(part: PartPlan, fragment: Fragment): void {
    const { name, grid, steps, slides } = part;
    if (slides) this.#writeSlides(part, this.#whole(fragment));
    else if (grid) this.#writeSheets(part, fragment);
    else if (steps.length === 0) this.#writePlain(name, fragment);
    else this.#pack.set(name, this.#finished(this.#whole(fragment), name, part));
  }

  #whole(fragment: Fragment): string {
    return checkOutput(fragment.text(this.#data));
  }

  #writeSheets(part: PartPlan, fragment: Fragment): void {
    const draft = new Draft(this.#pack.codec);
    const addText = (xml: string): void => draft.add(utf8(this.#finished(this.#grid.place(xml), part.name, part)));
    const addBytes = (bytes: Uint8Array): void => {
      if (!globalThis.Buffer || part.steps.length > 0 || mayNeedSpelling(bytes)) {
        addText(new TextDecoder().decode(bytes));
        return;
      }
      // Numbering rows reads and writes only ASCII, so each byte can pass as a character, which saves decoding them.
      const text = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("latin1");
      draft.add(Buffer.from(this.#grid.place(text, "bytes"), "latin1"));
    };
    if (part.streams) inPieces(fragment, this.#data, "row", addBytes);
    else addText(this.#whole(fragment));
    this.#drafts.set(part.name, draft);
  }

  /** Most parts need no further work. They are packed as they are written, and seldom become a string. */
  #writePlain(name: string, fragment: Fragment): void {
    const { codec, format } = this.#pack;
    const pieces: Entry[] = [];
    inPieces(fragment, this.#data, "paragraph", (bytes) => {
      const spelled = mayNeedSpelling(bytes) ? utf8(spellSpacing(new TextDecoder().decode(bytes), format)) : bytes;
      pieces.push(packPiece(spelled, codec));
    });
    this.#pack.set(name, joinPieces(pieces));
  }

  #writeSlides(part: PartPlan, xml: string): void {
    const slides = allElements(xml, SLIDE_WRAPPER);
    if (slides.length === 0) this.#unusedSlides.push(part.name);
    for (const [index, names] of repeatSlide(this.#pack, part.name, slides.length).entries()) {
      for (const [root, original] of [
        ["p:sld", part.name],
        ["p:notes", part.slides?.notes],
      ] as const) {
        const [name, element] = [names.get(original ?? ""), firstElement(slides[index]?.inner, root)];
        if (name && element) this.#pack.set(name, this.#finished(DECLARATION + element.text, name, part));
      }
    }
  }

  #finished(xml: string, name: string, { steps }: PartPlan): string {
    return spellSpacing(
      steps.reduce((text, step) => this.#apply(step, text, name), xml),
      this.#plan.format,
    );
  }

  #apply(step: Step, xml: string, name: string): string {
    const { format } = this.#plan;
    switch (step) {
      case "pictures":
        return changeMarkedPictures(xml, name, this.#gallery);
      case "columns":
        return deleteColumns(xml);
      case "mergedCells":
        return mergeCells(xml);
      case "pages":
        return repairPages(xml, format);
      case "structure":
        return repairStructure(xml, format);
      case "ids":
        // The parts of a text document share their ids, while each slide or drawing has its own.
        if (format === "pptx" || format === "xlsx") return idRenewer(format)(xml);
        this.#renewIds ??= idRenewer(format);
        return this.#renewIds(xml);
    }
  }
}

const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>';
