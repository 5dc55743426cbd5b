import type { Bytes } from "./data-types.ts";
import { checkPageLength } from "./limits.ts";
import { currentRender } from "./render.ts";

/** Where the chunks of a render go once the write buffer is full. */
export interface Output {
  /** The chunk is only lent: it must be copied. */
  take(chunk: Uint8Array): void;
}

export class StreamedOutput implements Output {
  readonly #write: (bytes: Bytes) => void;

  constructor(write: (bytes: Bytes) => void) {
    this.#write = write;
  }

  take(chunk: Uint8Array): void {
    if (chunk.length === 0) return;
    const started = Date.now();
    this.#write.call(undefined, chunk.slice());
    currentRender().waited += Date.now() - started;
  }
}

const LARGEST_SPARE = 8 << 20;
let spare: Uint8Array | undefined;

/** Gathers a page in memory that the next render reuses. */
export class GatheredOutput implements Output {
  #bytes: Uint8Array | undefined;
  #length = 0;

  take(chunk: Uint8Array): void {
    const length = this.#length + chunk.length;
    checkPageLength(length);
    let bytes = this.#bytes ?? spare;
    if (bytes === spare) spare = undefined;
    if (!bytes || bytes.length < length) {
      const larger = new Uint8Array(length * 2);
      if (bytes) larger.set(bytes.subarray(0, this.#length));
      bytes = larger;
    }
    bytes.set(chunk, this.#length);
    this.#bytes = bytes;
    this.#length = length;
  }

  /** The whole page, in memory of its own. Its last `rest` bytes are still at the start of `buffer`. */
  finish(buffer: Uint8Array, rest: number): Bytes {
    checkPageLength(rest);
    if (!this.#bytes) return buffer.slice(0, rest);
    this.take(buffer.subarray(0, rest));
    if (this.#bytes.length <= LARGEST_SPARE) spare = this.#bytes;
    return this.#bytes.slice(0, this.#length);
  }
}
