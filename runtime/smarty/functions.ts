import { fail } from "../errors.ts";
import { perRender } from "../render.ts";
import type { Fragment } from "../template.ts";
import { toText } from "../text.ts";

// Template functions that are looked up while rendering. Each takes the caller's scope and the attributes of the call.

const newTable = (): Map<string, Fragment> => new Map();

/** The first definition of a name stays. */
export function defineFunction(name: string, body: Fragment): void {
  const table = perRender(newTable);
  if (!table.has(name)) table.set(name, body);
}

export function findFunction(name: unknown): Fragment {
  const hint = "define it with {function}, or include the template that does before this tag";
  return (
    perRender(newTable).get(toText(name)) ?? fail("undefined", `there is no template function "${toText(name)}"`, hint)
  );
}
