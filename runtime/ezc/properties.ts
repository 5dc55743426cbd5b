import { entriesOf, type Key } from "../collections.ts";
import { fail } from "../errors.ts";
import { member } from "../member.ts";
import { fromEntries } from "../php/array.ts";
import { describeType } from "../php/numbers.ts";
import { Raw } from "../raw.ts";
import { perRender } from "../render.ts";

// An object is shared by all who hold it, yet a render never changes the caller's data. So assigned properties are
// kept beside their object until the render ends.

const writtenProperties = (): Map<unknown, Map<Key, unknown>> => new Map();

export function property(object: unknown, name: Key): unknown {
  const written = perRender(writtenProperties).get(object);
  return written?.has(name) ? written.get(name) : member(object, name);
}

export function setProperty(object: unknown, name: Key, value: unknown): void {
  if (typeof object !== "object" || object === null || object instanceof Raw || Array.isArray(object)) {
    fail("type", `cannot set the property "${name}" of ${describeType(object)}`);
  }
  const all = perRender(writtenProperties);
  all.set(object, (all.get(object) ?? new Map<Key, unknown>()).set(name, value));
}

/** What a loop over the object visits. */
export function withWrittenProperties(object: unknown): unknown {
  const written = perRender(writtenProperties).get(object);
  return written ? fromEntries([...entriesOf(object), ...written]) : object;
}
