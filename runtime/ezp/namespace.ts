import type { Key } from "../collections.ts";
import { renderData } from "../environment.ts";
import { member } from "../member.ts";
import { toText } from "../text.ts";

/**
 * Variables at run time, for templates whose names or namespaces the compiler cannot prove. All namespaces of a render
 * are views of one table, whose keys are whole names such as `Menu:Item:key`. Undefined marks a variable as unset.
 */
export class Namespace extends Map<Key, unknown> {
  readonly #table: Map<Key, unknown>;
  readonly #data: unknown;
  readonly #prefix: string;

  constructor(data: unknown, table: Map<Key, unknown>, prefix: string) {
    super();
    this.#data = data;
    this.#table = table;
    this.#prefix = prefix;
  }

  override get(name: Key): unknown {
    const key = this.#prefix + name;
    const value = this.#table.get(key);
    return value !== undefined || this.#table.has(key) ? value : member(this.#data, key);
  }

  override set(name: Key, value: unknown): this {
    this.#table.set(this.#prefix + name, value);
    return this;
  }

  // Static, because a template must not find them as members.

  static inner(outer: Namespace, prefix: string): Namespace {
    return prefix === "" ? outer : new Namespace(outer.#data, outer.#table, outer.#prefix + prefix);
  }

  static top(inner: Namespace): Namespace | undefined {
    return inner.#prefix === "" ? undefined : new Namespace(inner.#data, inner.#table, "");
  }
}

/** `caller` is the namespace that a computed include hands on. */
export function openVariables(data: unknown, caller?: Namespace): Namespace {
  return caller ?? new Namespace(data, new Map(), "");
}

export function innerNamespace(outer: Namespace, prefix: string): Namespace {
  return Namespace.inner(outer, prefix);
}

/** Where `$#name` lives, or undefined where that is the template's own root. */
export function globalNamespace(root: Namespace | undefined): Namespace | undefined {
  return root && Namespace.top(root);
}

/** The prefix of the namespace `name` inside the one with the prefix `outer`. */
export function prefixFor(outer: string, name: unknown): string {
  const text = toText(name);
  return text === "" ? outer : `${outer}${text}:`;
}

/** The value that a variable had before the template began. */
export function inherited(caller: Namespace | undefined, name: string): unknown {
  return member(caller ?? renderData(), name);
}

/** An included template shares its caller's variables, so one that kept them in locals returns them as it ends. */
export function handBack(caller: Namespace, variables: Readonly<Record<string, unknown>>): void {
  for (const [name, value] of Object.entries(variables)) caller.set(name, value);
}
