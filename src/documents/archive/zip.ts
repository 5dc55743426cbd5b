import { fail } from "../../../runtime/errors.ts";
import { type Codec, END_OF_STREAM, joinBytes, joinCrcs } from "./codec.ts";

/** A file as an archive holds it. */
export interface Entry {
  readonly deflated: boolean;
  readonly crc: number;
  /** Unpacked. */
  readonly size: number;
  readonly data: Uint8Array;
}

const [LOCAL, CENTRAL, END, END_64] = [0x04034b50, 0x02014b50, 0x06054b50, 0x06064b50];
const IN_ZIP_64 = 0xffffffff;
const UTF8_NAMES = 0x800;
/** 1 January 1980. A fixed date gives the same bytes for the same data. */
const DATE = 0x21;

export function damaged(detail: string): never {
  return fail("bad-document", `the document is damaged: ${detail}`, "open it in its editor and save it again");
}

export function encrypted(): never {
  return fail("bad-document", "the document is encrypted", "save a copy without a password");
}

function refuseOtherFile(bytes: Uint8Array): never {
  const hint = "save it as docx, xlsx, pptx or an OpenDocument file";
  if (bytes[0] === 0x50 && bytes[1] === 0x4b) damaged("its end is missing");
  if (bytes[0] !== 0xd0 || bytes[1] !== 0xcf) {
    fail("bad-document", `the file is ${bytes.length === 0 ? "empty" : "not an Office document"}`, hint);
  }
  // Office wraps an encrypted document in the container of its older formats.
  if (new TextDecoder("utf-16le").decode(bytes).includes("EncryptedPackage")) encrypted();
  return fail("bad-document", "the file is in the legacy format of Office 97-2003 (doc, xls or ppt)", hint);
}

/** Lists an archive without unpacking it. One that would unpack to more than `maxSize` is refused. */
export function readZip(bytes: Uint8Array, maxSize: number, limitName: string): Map<string, Entry> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let end = bytes.length - 22;
  const earliest = Math.max(end - 0xffff, 0);
  while (end >= earliest && view.getUint32(end, true) !== END) end--;
  if (end < earliest || bytes[0] === 0xd0) refuseOtherFile(bytes);
  let entries: Map<string, Entry>;
  try {
    entries = readDirectory(bytes, view, end);
  } catch (error) {
    if (error instanceof RangeError) damaged("its list of parts points outside the file");
    throw error;
  }
  let total = 0;
  for (const { size, data } of entries.values()) total += Math.max(size, data.length);
  if (total > maxSize) fail("limit", `the document unpacks to ${total} bytes, more than ${limitName} (${maxSize})`);
  return entries;
}

function readDirectory(bytes: Uint8Array, view: DataView, end: number): Map<string, Entry> {
  const short = (at: number): number => view.getUint16(at, true);
  const long = (at: number): number => view.getUint32(at, true);
  const huge = (at: number): number => Number(view.getBigUint64(at, true));
  const end64 = end >= 76 && long(end - 76) === END_64 ? end - 76 : undefined;
  let [count, at] = end64 === undefined ? [short(end + 10), long(end + 16)] : [huge(end64 + 32), huge(end64 + 48)];
  const decoder = new TextDecoder();
  const entries = new Map<string, Entry>();
  for (; count > 0; count--) {
    if (long(at) !== CENTRAL) damaged("its list of parts cannot be read");
    const nameEnd = at + 46 + short(at + 28);
    const extraEnd = nameEnd + short(at + 30);
    const name = decoder.decode(bytes.subarray(at + 46, nameEnd)).replaceAll("\\", "/");
    let extra = nameEnd;
    while (extra < extraEnd && short(extra) !== 1) extra += 4 + short(extra + 2);
    let wide = 0;
    const [size = 0, packed = 0, local = 0] = [24, 20, 42].map((field) =>
      long(at + field) === IN_ZIP_64 && extra < extraEnd ? huge(extra + 4 + 8 * wide++) : long(at + field),
    );
    const method = short(at + 10);
    if (short(at + 8) & 1) encrypted();
    if (method !== 0 && method !== 8) damaged(`${name} is compressed in a way that Office does not use`);
    const start = local + 30 + short(local + 26) + short(local + 28);
    if (long(local) !== LOCAL || start + packed > bytes.length) damaged(`${name} is cut short`);
    entries.set(name, {
      deflated: method === 8,
      crc: long(at + 16),
      size,
      data: bytes.subarray(start, start + packed),
    });
    at = extraEnd + short(at + 32);
  }
  return entries;
}

export function unpack(name: string, { deflated, crc, size, data }: Entry, codec: Codec): Uint8Array {
  let bytes: Uint8Array | undefined;
  try {
    bytes = deflated && size > 0 ? codec.inflate(data, size) : data.subarray(0, size);
  } catch {
    bytes = undefined;
  }
  return bytes?.length === size && codec.crc(bytes) === crc ? bytes : damaged(`${name} cannot be unpacked`);
}

/** A piece of a deflated file. `joinPieces` makes an entry of one or more. */
export function packPiece(bytes: Uint8Array, codec: Codec): Entry {
  return { deflated: true, crc: codec.crc(bytes), size: bytes.length, data: codec.deflate(bytes) };
}

export function joinPieces(pieces: readonly Entry[]): Entry {
  let [crc, size] = [0, 0];
  for (const piece of pieces) [crc, size] = [joinCrcs(crc, piece.crc, piece.size), size + piece.size];
  return { deflated: true, crc, size, data: joinBytes([...pieces.map(({ data }) => data), END_OF_STREAM]) };
}

export function writeZip(entries: ReadonlyMap<string, Entry>): Uint8Array<ArrayBuffer> {
  const encoder = new TextEncoder();
  const files = Array.from(entries, ([name, entry]) => ({ name: encoder.encode(name), entry }));
  const directory = files.reduce((sum, { name, entry }) => sum + 30 + name.length + entry.data.length, 0);
  const end = files.reduce((sum, { name }) => sum + 46 + name.length, directory);
  if (files.length >= 0xffff || end >= IN_ZIP_64 || files.some(({ entry }) => entry.size >= IN_ZIP_64)) {
    fail("limit", "a document holds at most 65,534 parts and 4 GB");
  }
  const bytes = new Uint8Array(end + 22);
  const view = new DataView(bytes.buffer);
  let [local, central] = [0, directory];
  for (const { name, entry } of files) {
    view.setUint32(local, LOCAL, true);
    view.setUint16(local + 4, 20, true);
    view.setUint16(local + 6, UTF8_NAMES, true);
    view.setUint16(local + 8, entry.deflated ? 8 : 0, true);
    view.setUint16(local + 12, DATE, true);
    view.setUint32(local + 14, entry.crc, true);
    view.setUint32(local + 18, entry.data.length, true);
    view.setUint32(local + 22, entry.size, true);
    view.setUint16(local + 26, name.length, true);
    bytes.set(name, local + 30);
    bytes.set(entry.data, local + 30 + name.length);

    view.setUint32(central, CENTRAL, true);
    view.setUint16(central + 4, 20, true);
    bytes.copyWithin(central + 6, local + 4, local + 30);
    view.setUint32(central + 42, local, true);
    bytes.set(name, central + 46);
    local += 30 + name.length + entry.data.length;
    central += 46 + name.length;
  }
  view.setUint32(end, END, true);
  view.setUint16(end + 8, files.length, true);
  view.setUint16(end + 10, files.length, true);
  view.setUint32(end + 12, end - directory, true);
  view.setUint32(end + 16, directory, true);
  return bytes;
}
