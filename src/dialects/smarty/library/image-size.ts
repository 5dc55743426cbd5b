interface Size {
  readonly width: number;
  readonly height: number;
}

function jpegSize(file: Buffer): Size | undefined {
  for (let at = 2; at + 9 <= file.length && file[at] === 0xff; ) {
    const marker = file.readUInt8(at + 1);
    const startsFrame = marker >> 4 === 0xc && marker !== 0xc4 && marker !== 0xc8 && marker !== 0xcc;
    if (startsFrame) return { width: file.readUInt16BE(at + 7), height: file.readUInt16BE(at + 5) };
    at += marker === 0xff ? 1 : 2 + file.readUInt16BE(at + 2);
  }
  return undefined;
}

function webpSize(file: Buffer): Size {
  const kind = file.toString("latin1", 12, 16);
  if (kind === "VP8X") return { width: file.readUIntLE(24, 3) + 1, height: file.readUIntLE(27, 3) + 1 };
  if (kind === "VP8 ") return { width: file.readUInt16LE(26) & 0x3fff, height: file.readUInt16LE(28) & 0x3fff };
  const bits = file.readUInt32LE(21);
  return { width: (bits & 0x3fff) + 1, height: ((bits >> 14) & 0x3fff) + 1 };
}

/** In pixels, from the header of a PNG, GIF, JPEG or WebP file. */
export function imageSize(bytes: Uint8Array): Size | undefined {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const start = file.toString("latin1", 0, 12);
  if (file.length < 30) return undefined;
  if (start.startsWith("\x89PNG")) return { width: file.readUInt32BE(16), height: file.readUInt32BE(20) };
  if (start.startsWith("GIF8")) return { width: file.readUInt16LE(6), height: file.readUInt16LE(8) };
  if (start.endsWith("WEBP")) return webpSize(file);
  return start.startsWith("\xff\xd8") ? jpegSize(file) : undefined;
}
