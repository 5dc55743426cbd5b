/** Text that is printed without escaping. Anywhere else it behaves as the string that it holds. */
export class Raw {
  readonly #text: string;

  constructor(text: string) {
    this.#text = text;
  }

  toString(): string {
    return this.#text;
  }

  toJSON(): string {
    return this.#text;
  }
}

export function unwrap(value: unknown): unknown {
  return value instanceof Raw ? value.toString() : value;
}
