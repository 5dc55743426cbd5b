import { COLLECTIONS } from "./collections.ts";
import { LOCALE } from "./locale.ts";
import { LOGIC } from "./logic.ts";
import { NUMBERS } from "./numbers.ts";
import type { Operator } from "./operator.ts";
import { TEXT } from "./text.ts";

/** Every operator that needs no CMS. */
export const OPERATORS: ReadonlyMap<string, Operator> = new Map(
  Object.entries({ ...COLLECTIONS, ...LOCALE, ...LOGIC, ...NUMBERS, ...TEXT }),
);
