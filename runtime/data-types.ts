import type { Raw } from "./raw.ts";

// The vocabulary of generated `.d.ts` files.

/** What a template can print. Wrap an object in `String()` or `raw()`. */
export type Printable = string | number | boolean | bigint | Raw | { __toString(): string } | null | undefined;

/** Something with these members and perhaps others, or a `Map`. */
export type Fields<Known> =
  (Known & object) | (Known & { readonly [other: string]: unknown }) | ReadonlyMap<string | number, unknown> | null;

/** Something to loop over. */
export type Collection<Item> =
  (Iterable<Item> & object) | ReadonlyMap<string | number, Item> | { readonly [key: string]: Item } | false | null;

export type OneOrMany<Item> = Item | (Iterable<Item> & object);

/** A `Uint8Array` with memory of its own, which `Response` takes as a body. Spelt so that TypeScript before 5.7 reads it too. */
export type Bytes = ReturnType<Uint8Array["slice"]>;
