import { fail } from "../../../runtime/errors.ts";
import { allElements, appendTo, attributeOf, encodeXml, removeElements } from "../xml.ts";
import type { Codec } from "./codec.ts";
import { decodePath, linksOf } from "./links.ts";
import { damaged, type Entry, encrypted, joinPieces, packPiece, readZip, unpack, writeZip } from "./zip.ts";

export type Format = "docx" | "xlsx" | "pptx" | "odt" | "ods" | "odp" | "odg";

const TYPES = "[Content_Types].xml";
const MANIFEST = "META-INF/manifest.xml";

const SIGNS: readonly (readonly [Format, RegExp])[] = [
  ["docx", /wordprocessingml|ms-word|^word\//],
  ["xlsx", /spreadsheetml|ms-excel\.\w+\.macroEnabled\.main\+xml|^xl\/.*xml$/],
  ["pptx", /presentationml|ms-powerpoint|^ppt\//],
  ["odt", /opendocument\.text/],
  ["ods", /opendocument\.spreadsheet/],
  ["odp", /opendocument\.presentation/],
  ["odg", /opendocument\.graphics/],
];

export function isOpenDocument(format: Format): boolean {
  return format.startsWith("od");
}

/** Reads UTF-16 too, and a workbook whose own elements have a prefix, as some generators write them. */
function xmlOf(bytes: Uint8Array): string {
  const encoding = bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8";
  const decoded = new TextDecoder(encoding).decode(bytes);
  const xml = encoding === "utf-8" ? decoded : decoded.replace(/encoding=["']utf-16["']/i, 'encoding="UTF-8"');
  const prefix = /^(?:<\?[^>]*>\s*)?<(\w+):[^>]*xmlns:\1="[^"]*spreadsheetml\/2006\/main"/.exec(xml)?.[1];
  return prefix ? xml.replace(new RegExp(`(</?)${prefix}:`, "g"), "$1").replace(`xmlns:${prefix}=`, "xmlns=") : xml;
}

/** The parts of a document. A part stays packed until it is read, and is packed again only if it was written. */
export class Package {
  readonly format: Format;
  /** The body, the workbook or the presentation. */
  readonly main: string;
  readonly codec: Codec;
  readonly #parts: Map<string, Entry | string>;
  readonly #read = new Map<Entry, string>();

  constructor(entries: Iterable<readonly [string, Entry]>, codec: Codec, known?: Pick<Package, "format" | "main">) {
    this.#parts = new Map(entries);
    this.codec = codec;
    const isOdf = this.has("content.xml");
    this.main =
      known?.main ??
      (isOdf ? "content.xml" : linksOf(this, "", "officeDocument")[0]?.target) ??
      fail("bad-document", "the file is a zip archive, but not an Office document");
    this.format = known?.format ?? this.#recognize(isOdf);
  }

  static open(bytes: Uint8Array, codec: Codec, maxSize: number, limitName = "limits.outputSize"): Package {
    const entries = readZip(bytes, maxSize, limitName);
    if (entries.has("encrypted-package")) encrypted();
    return new Package(entries, codec);
  }

  #recognize(isOdf: boolean): Format {
    if (!this.has(this.main)) damaged(`${this.main} is missing`);
    if (isOdf && this.text(MANIFEST).includes("encryption-data")) encrypted();
    const type = this.mediaType(isOdf ? "/" : this.main) ?? (isOdf ? this.text("mimetype") : this.main);
    const found = SIGNS.find(([, sign]) => sign.test(type));
    return found?.[0] ?? fail("bad-document", `documents of the type "${type}" are not supported`);
  }

  get names(): string[] {
    return [...this.#parts.keys()].filter((name) => !name.endsWith("/"));
  }

  has(name: string): boolean {
    return this.#parts.has(name);
  }

  bytes(name: string): Uint8Array | undefined {
    const part = this.#parts.get(name);
    return typeof part === "string" ? new TextEncoder().encode(part) : part && unpack(name, part, this.codec);
  }

  /** Empty where there is no such part. */
  text(name: string): string {
    const part = this.#parts.get(name) ?? "";
    if (typeof part === "string") return part;
    const text = this.#read.get(part) ?? xmlOf(unpack(name, part, this.codec));
    this.#read.set(part, text);
    return text;
  }

  set(name: string, contents: string | Entry): void {
    this.#parts.set(name, contents);
  }

  setBytes(name: string, data: Uint8Array, deflate: boolean): void {
    const { codec } = this;
    const entry = deflate ? joinPieces([packPiece(data, codec)]) : undefined;
    this.set(name, entry ?? { deflated: false, crc: codec.crc(data), size: data.length, data });
  }

  edit(name: string, change: (xml: string) => string): void {
    if (!this.has(name)) return;
    const before = this.text(name);
    const after = change(before);
    if (after !== before) this.set(name, after);
  }

  copy(name: string, to: string): void {
    this.set(to, this.#parts.get(name) ?? "");
  }

  /** The type that the package lists for this very part. */
  mediaType(name: string): string | undefined {
    const entries = allElements(this.text(TYPES) || this.text(MANIFEST), "Override|manifest:file-entry");
    const open = entries.find((entry) => listedName(entry.open) === name)?.open;
    return attributeOf(open, "ContentType") ?? attributeOf(open, "manifest:media-type");
  }

  /** Lists new parts with their media types. */
  register(parts: readonly (readonly [name: string, mediaType: string])[]): void {
    if (parts.length === 0) return;
    const isOdf = isOpenDocument(this.format);
    const listed = parts.map(([name, type]) =>
      isOdf
        ? `<manifest:file-entry manifest:full-path="${encodeXml(name)}" manifest:media-type="${encodeXml(type)}"/>`
        : `<Override PartName="/${encodeXml(encodeURI(name))}" ContentType="${encodeXml(type)}"/>`,
    );
    this.edit(isOdf ? MANIFEST : TYPES, (xml) => appendTo(xml, "manifest:manifest|Types", listed.join("")));
  }

  /** Removes parts and their listing. Links to them are the caller's to remove. */
  remove(names: Iterable<string>): void {
    const removed = new Set([...names].filter((name) => this.#parts.delete(name)));
    if (removed.size === 0) return;
    this.edit(isOpenDocument(this.format) ? MANIFEST : TYPES, (xml) =>
      removeElements(xml, "Override|manifest:file-entry", ({ open }) => removed.has(listedName(open))),
    );
  }

  /** An OpenDocument file is recognized by its first entry, which must be `mimetype`, stored. */
  entries(): Map<string, Entry> {
    const mimetype = this.#parts.get("mimetype");
    if (typeof mimetype === "string" || mimetype?.deflated) {
      this.setBytes("mimetype", this.bytes("mimetype") ?? new Uint8Array(), false);
    }
    const entries = new Map<string, Entry>();
    for (const name of mimetype ? ["mimetype", ...this.#parts.keys()] : this.#parts.keys()) {
      const part = this.#parts.get(name) ?? "";
      entries.set(name, typeof part === "string" ? joinPieces([packPiece(utf8(part), this.codec)]) : part);
    }
    return entries;
  }

  toBytes(): Uint8Array<ArrayBuffer> {
    return writeZip(this.entries());
  }
}

export function utf8(text: string): Uint8Array {
  return globalThis.Buffer?.from(text) ?? new TextEncoder().encode(text);
}

function listedName(tag: string): string {
  return attributeOf(tag, "manifest:full-path") ?? decodePath(attributeOf(tag, "PartName") ?? "").slice(1);
}
