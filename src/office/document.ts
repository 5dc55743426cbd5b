import { lookup } from "mrmime";
import type { Bytes } from "../../runtime/data-types.ts";
import { fail } from "../../runtime/errors.ts";
import type { Settings } from "../dialects/tbs/options.ts";
import { linksPartOf, removeLinks } from "../documents/archive/links.ts";
import { contentPartsOf, type PartKind } from "../documents/archive/outline.ts";
import { type Format, type Package, utf8 } from "../documents/archive/package.ts";
import { findChart } from "../documents/charts/find.ts";
import { changeSeries, deleteCategories, type Series } from "../documents/charts/series.ts";
import { deleteComments } from "../documents/commands/comments.ts";
import { addCredit, editEntity, elementName, readEntity } from "../documents/commands/entities.ts";
import {
  deleteLeaves,
  findLeaves,
  type LeafKind,
  type LeafReference,
  type Listed,
  listLeaves,
  searchSlides,
  showLeaves,
} from "../documents/commands/leaves.ts";
import { changePicture } from "../documents/commands/pictures.ts";
import type { PictureOptions } from "../documents/pictures/frames.ts";
import { loadImage, type PictureSource } from "../documents/pictures/load.ts";
import type { CellValue } from "../documents/sheets/cells.ts";
import { removeElements } from "../documents/xml.ts";
import { didYouMean } from "../source/diagnostics.ts";
import { writeWhole } from "../source/write.ts";
import { type CellOptions, type RecordOptions, readCells, readRecords } from "./cells.ts";
import { describe, type Inspection, indented, inspect } from "./inspect.ts";

type Point = number | string | null;

/** `[categories, values]`, values by category, or for a scatter or bubble chart a list of points. */
export type SeriesValues =
  readonly (readonly Point[])[] | Readonly<Record<string, Point>> | ReadonlyMap<string | number, Point>;

/** A name, or a number from 1. */
type Reference = string | number;

/** A document in memory, with OpenTBS's commands as methods. Each acts at once, and those that change it chain. */
export class OfficeDocument {
  readonly #pack: Package;
  readonly #settings: Settings;
  readonly #pictures: PictureSource;

  constructor(pack: Package, settings: Settings, pictures: PictureSource) {
    this.#pack = pack;
    this.#settings = settings;
    this.#pictures = pictures;
  }

  get format(): Format {
    return this.#pack.format;
  }

  toBytes(): Bytes {
    return this.#pack.toBytes();
  }

  /** Writes the file whole or not at all. */
  save(path: string): void {
    writeWhole(path, this.toBytes());
  }

  /** A chart is named by its number, by `[name]` in its alternative text, or by its title. */
  readChart(chart: Reference): Series[] {
    return findChart(this.#pack, chart).series();
  }

  changeSeries(chart: Reference, series: Reference, values: SeriesValues, legend?: string): this {
    changeSeries(findChart(this.#pack, chart), series, values, legend);
    return this;
  }

  deleteSeries(chart: Reference, series: Reference): this {
    changeSeries(findChart(this.#pack, chart), series, false, undefined);
    return this;
  }

  /** "*" deletes them all. */
  deleteCategories(chart: Reference, categories: string | readonly string[]): this {
    deleteCategories(findChart(this.#pack, chart), categories === "*" ? "*" : [categories].flat());
    return this;
  }

  /** Replaces each picture whose title or description holds `key`, by a file under the root or by these bytes. */
  changePicture(key: string, picture: string | Uint8Array, options: PictureOptions = {}): this {
    const image =
      loadImage(picture, this.#pictures) ?? fail("not-found", `there is no picture "${picture}" under the root`);
    changePicture(this.#pack, key, image, options);
    return this;
  }

  sheets(): Listed[] {
    return listLeaves(this.#pack, "sheet");
  }

  deleteSheets(...sheets: Reference[]): this {
    return this.#delete("sheet", sheets);
  }

  hideSheets(...sheets: Reference[]): this {
    return this.#show("sheet", sheets, false);
  }

  showSheets(...sheets: Reference[]): this {
    return this.#show("sheet", sheets, true);
  }

  slides(): Listed[] {
    return listLeaves(this.#pack, "slide");
  }

  deleteSlides(...slides: Reference[]): this {
    return this.#delete("slide", slides);
  }

  hideSlides(...slides: Reference[]): this {
    return this.#show("slide", slides, false);
  }

  showSlides(...slides: Reference[]): this {
    return this.#show("slide", slides, true);
  }

  /** The numbers of the slides that show this text. */
  searchSlides(text: string): number[] {
    return searchSlides(this.#pack, text);
  }

  /** `range` is a named range, a sheet's name or an address. Without one it is the whole sheet. */
  readCells(range?: string, options: CellOptions = {}): CellValue[][] {
    return readCells(this.#pack, range, options);
  }

  /** As `readCells`, with the first row as the names of the fields. */
  readRecords(range?: string, options: RecordOptions = {}): Record<string, CellValue>[] {
    return readRecords(this.#pack, range, options);
  }

  deleteComments(): this {
    deleteComments(this.#pack);
    return this;
  }

  /** Adds to the document's author, or to the property `name`. */
  addCredit(text: string, name?: string): this {
    addCredit(this.#pack, text, name);
    return this;
  }

  /** Deletes XML elements with all that they hold, by default in the main part. */
  deleteElements(names: readonly string[], file: string = this.#pack.main): this {
    if (names.length > 0)
      this.#pack.edit(this.#existing(file), (xml) => removeElements(xml, names.map(elementName).join("|")));
    return this;
  }

  /** The text or an attribute of the first element on a path such as `w:body/w:sectPr/w:pgSz`. */
  readEntity(file: string, path: string, attribute?: string): string | undefined {
    return readEntity(this.#pack.text(this.#existing(file)), path, attribute);
  }

  /** Sets the element's text, or its `attribute`, which undefined removes. `add` creates missing elements. */
  editEntity(
    file: string,
    path: string,
    value: string | undefined,
    options: { readonly attribute?: string; readonly add?: boolean } = {},
  ): this {
    this.#pack.edit(this.#existing(file), (xml) =>
      editEntity(xml, path, options.attribute, value, options.add ?? false),
    );
    return this;
  }

  /** The names of all files in the archive, or of those of some kinds. */
  files(...kinds: PartKind[]): string[] {
    if (kinds.length === 0) return this.#pack.names;
    return contentPartsOf(this.#pack).flatMap(({ name, kind }) => (kinds.includes(kind) ? [name] : []));
  }

  hasFile(name: string): boolean {
    return this.#pack.has(name);
  }

  readFile(name: string): Bytes {
    return new Uint8Array(this.#pack.bytes(this.#existing(name)) ?? []);
  }

  /** Also lists the file in the manifest. Its media type comes from its ending, unless one is given. */
  addFile(name: string, contents: string | Uint8Array, mediaType?: string): this {
    if (/[\\\p{Cc}]|(?:^|\/)\.{0,2}(?:\/|$)/u.test(name))
      fail("bad-argument", `"${name}" is not a path inside an archive`);
    if (this.files().some((other) => other.toLowerCase() === name.toLowerCase())) {
      fail("bad-argument", `the document already has a file "${name}"`, "use replaceFile");
    }
    this.#write(name, contents);
    if (!name.endsWith(".rels")) this.#pack.register([[name, mediaType ?? lookup(name) ?? "application/octet-stream"]]);
    return this;
  }

  replaceFile(name: string, contents: string | Uint8Array): this {
    this.#write(this.#existing(name), contents);
    return this;
  }

  /** Also removes the file from the manifest, and the relationships that lead to it. */
  deleteFile(name: string): this {
    const pack = this.#pack;
    if (this.#existing(name) === pack.main) fail("bad-argument", `a document cannot do without ${name}`);
    removeLinks(pack, ["", ...pack.names], ({ target }) => target === name);
    pack.remove([name, linksPartOf(name)]);
    return this;
  }

  /** The tags, sheets, slides and charts. In a merged document, the tags are those that the data did not fill. */
  inspect(): Inspection {
    return inspect(this.#pack, this.#settings);
  }

  /** `inspect` as text. */
  describe(): string {
    return describe(this.inspect());
  }

  /** A part's XML, indented for reading. */
  describeXml(file: string = this.#pack.main): string {
    return indented(this.#pack.text(this.#existing(file)));
  }

  #existing(name: string): string {
    if (this.#pack.has(name)) return name;
    return fail("not-found", `the document has no file "${name}"`, didYouMean(name, this.#pack.names));
  }

  #write(name: string, contents: string | Uint8Array): void {
    this.#pack.setBytes(name, typeof contents === "string" ? utf8(contents) : contents, true);
  }

  #delete(kind: LeafKind, references: readonly LeafReference[]): this {
    const positions = new Set(findLeaves(this.#pack, kind, references));
    deleteLeaves(this.#pack, (_, index) => positions.has(index));
    return this;
  }

  #show(kind: LeafKind, references: readonly LeafReference[], visible: boolean): this {
    if (references.length > 0) showLeaves(this.#pack, findLeaves(this.#pack, kind, references), visible);
    return this;
  }
}
