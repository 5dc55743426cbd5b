import type { Key } from "./collections.ts";
import { hasMember, member } from "./member.ts";

/**
 * Variables by name, over those of a parent: another scope or the caller's data, which is never written.
 * It is a `Map`, so a template that is given a scope as its data reads it like any other.
 */
export class Scope extends Map<Key, unknown> {
  readonly #parent: unknown;

  constructor(parent: unknown) {
    super();
    this.#parent = parent;
  }

  override get(name: Key): unknown {
    const value = super.get(name);
    if (value !== undefined || super.has(name)) return value;
    return this.#parent instanceof Scope ? this.#parent.get(name) : member(this.#parent, name);
  }

  override has(name: Key): boolean {
    return super.has(name) || hasMember(this.#parent, name);
  }

  /** Static, like every helper here, because a template must not find it as a member. */
  static parentOf(scope: Scope): unknown {
    return scope.#parent;
  }
}

// The `localize` pass knows these three, and replaces them with JavaScript locals where a scope is used in no other way.
// A variable that such a scope assigns anywhere is copied from the parent when the scope is made. So a front end that
// changes an outer variable from inside must assign it in every scope on the way out.

export function newScope(parent: unknown): Scope {
  return new Scope(parent);
}

export function getVariable(scope: Scope, name: Key): unknown {
  return scope.get(name);
}

export function setVariable(scope: Scope, name: Key, value: unknown): unknown {
  scope.set(name, value);
  return value;
}
