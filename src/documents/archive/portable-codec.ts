import { Deflate, inflateSync } from "fflate";
import { type Codec, CRC_POLYNOMIAL, joinBytes, LEVEL, nodeCodec } from "./codec.ts";

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let value = byte;
  for (let bit = 0; bit < 8; bit++) value = (value >>> 1) ^ (value & 1 ? CRC_POLYNOMIAL : 0);
  return value;
});

const portableCodec: Codec = {
  deflate(bytes: Uint8Array): Uint8Array {
    const pieces: Uint8Array[] = [];
    const stream = new Deflate({ level: LEVEL }, (piece) => void pieces.push(piece));
    stream.push(bytes);
    stream.flush(true);
    return joinBytes(pieces);
  },
  inflate: (bytes, size) => inflateSync(bytes, { out: new Uint8Array(size) }),
  crc(bytes: Uint8Array): number {
    let value = -1;
    for (const byte of bytes) value = (CRC_TABLE[(value ^ byte) & 255] as number) ^ (value >>> 8);
    return ~value >>> 0;
  },
};

/** Node's zlib where there is one. The compiler never imports this file, so that it does not load fflate. */
export const codec: Codec = globalThis.process?.getBuiltinModule?.("node:zlib") ? nodeCodec : portableCodec;
