import { stringArg } from "./arguments.ts";
import { byteSet, fromBinary, toBinary } from "./bytes.ts";

export function addslashes(text: unknown): string {
  return stringArg(text).replace(/['"\\\0]/g, (character) => (character === "\0" ? "\\0" : `\\${character}`));
}

export function stripslashes(text: unknown): string {
  return stringArg(text).replace(/\\(.?)/gs, (_, character: string) => (character === "0" ? "\0" : character));
}

export function addcslashes(text: unknown, characters: unknown): string {
  const set = byteSet(stringArg(characters));
  const escapeByte = (byte: string): string => {
    const code = byte.charCodeAt(0);
    if (set[code] === 0) return byte;
    return `\\${code >= 32 && code < 127 ? byte : ("abtnvfr"[code - 7] ?? code.toString(8).padStart(3, "0"))}`;
  };
  return fromBinary(toBinary(stringArg(text)).replace(/./gs, escapeByte));
}

export function quotemeta(text: unknown): string {
  return stringArg(text).replace(/[.\\+*?[^\]$()]/g, "\\$&");
}
