export interface Image {
  readonly bytes: Uint8Array;
  readonly extension: string;
  readonly mediaType: string;
  /** In pixels. Undefined for a kind whose size is not read. */
  readonly size: Size | undefined;
}

export type Size = readonly [width: number, height: number];

function jpegSize(view: DataView): Size | undefined {
  for (let at = 2; view.getUint8(at) === 0xff; ) {
    const marker = view.getUint8(at + 1);
    const isFrame = marker >= 0xc0 && marker <= 0xcf && marker !== 0xc4 && marker !== 0xc8 && marker !== 0xcc;
    if (isFrame) return [view.getUint16(at + 7), view.getUint16(at + 5)];
    at += marker === 0xff ? 1 : 2 + view.getUint16(at + 2);
  }
  return undefined;
}

function webpSize(view: DataView): Size {
  const variant = String.fromCharCode(view.getUint8(15));
  if (variant === " ") return [view.getUint16(26, true) & 0x3fff, view.getUint16(28, true) & 0x3fff];
  if (variant === "X") return [(view.getUint32(23, true) >>> 8) + 1, (view.getUint32(26, true) >>> 8) + 1];
  const bits = view.getUint32(21, true);
  return [(bits & 0x3fff) + 1, ((bits >>> 14) & 0x3fff) + 1];
}

type Kind = readonly [start: RegExp, extension: string, type: string, size?: (view: DataView) => Size | undefined];

/** Each start is matched against the file's first bytes, with control characters as dots. */
const KINDS: readonly Kind[] = [
  [/^\x89PNG/, "png", "png", (view): Size => [view.getUint32(16), view.getUint32(20)]],
  [/^\xff\xd8\xff/, "jpeg", "jpeg", jpegSize],
  [/^GIF8[79]a/, "gif", "gif", (view): Size => [view.getUint16(6, true), view.getUint16(8, true)]],
  [/^BM.{4}\.{4}/, "bmp", "bmp", (view): Size => [view.getInt32(18, true), Math.abs(view.getInt32(22, true))]],
  [/^RIFF.{4}WEBP/, "webp", "webp", webpSize],
  [/^(?:II\*\.|MM\.\*)/, "tiff", "tiff"],
  [/^\.{4}.{36} EMF/, "emf", "x-emf"],
  [/^\xd7\xcd\xc6\x9a/, "wmf", "x-wmf"],
  [/<svg[ .>]/, "svg", "svg+xml"],
];

/** Undefined where the bytes are no picture, whatever their file is called. */
export function imageOf(bytes: Uint8Array): Image | undefined {
  const head = String.fromCharCode(...bytes.subarray(0, 512).map((byte) => (byte < 32 ? 46 : byte)));
  const [, extension, type, measure] = KINDS.find(([start]) => start.test(head)) ?? [];
  if (!extension) return undefined;
  try {
    const size = measure?.(new DataView(bytes.buffer, bytes.byteOffset, bytes.length));
    return { bytes, extension, mediaType: `image/${type}`, size: size?.every((side) => side > 0) ? size : undefined };
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}
