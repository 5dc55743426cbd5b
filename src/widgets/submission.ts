import { isArray, listOf, sizeOf } from "../../runtime/collections.ts";
import { fail } from "../../runtime/errors.ts";
import { member } from "../../runtime/member.ts";
import { Raw } from "../../runtime/raw.ts";
import { toText } from "../../runtime/text.ts";

/** `URLSearchParams` and `FormData` are such. */
interface Parameters {
  getAll(name: string): unknown[];
  keys(): Iterable<string>;
}

/** `URLSearchParams`, `FormData`, a `Map` or an object. In an object, `a[b]` is either that key or `{ a: { b } }`. */
export type Submission = object;

function isParameters(source: Submission): source is Parameters {
  return typeof (source as Partial<Parameters>).getAll === "function";
}

export function checkSubmission(source: Submission): Submission {
  if (typeof (source as Partial<Request> | undefined)?.formData === "function")
    fail("bad-call", "a request is not its values", "pass await request.formData()");
  if (typeof source === "object" && source !== null && !(source instanceof Promise)) return source;
  return fail("bad-call", "submitted values must be an object, URLSearchParams or FormData");
}

export function isEmpty(source: Submission): boolean {
  return (isParameters(source) ? [...source.keys()].length : sizeOf(source)) === 0;
}

/** Whether the name stands for a list, as `tags[]` does. */
export const isListName = (name: string): boolean => name.endsWith("[]");

export const withoutList = (name: string): string => (isListName(name) ? name.slice(0, -2) : name);

/** `a[b][]` gives "a", "b" and "". */
export const pathOf = (name: string): string[] => name.replaceAll("]", "").split("[");

/** All that was sent under a name, or undefined. Only names that a widget asks for are ever read. */
export function valuesAt(source: Submission, fullName: string): readonly unknown[] | undefined {
  const name = withoutList(fullName);
  if (isParameters(source)) {
    const values = source.getAll(name).concat(source.getAll(`${name}[]`));
    return values.length > 0 ? values : undefined;
  }
  const value = member(source, name) ?? member(source, `${name}[]`) ?? pathOf(name).reduce<unknown>(member, source);
  if (value === undefined || value === null) return undefined;
  return Array.isArray(value) || (isArray(value) && isListName(fullName)) ? listOf(value) : [value];
}

/** A client may send a record or a file where text belongs. That counts as no text. */
export function textOf(value: unknown): string {
  return typeof value === "object" && !(value instanceof Raw) ? "" : toText(value);
}
