import { fail } from "../errors.ts";
import { spend } from "../limits.ts";
import type { Scope } from "../scope.ts";
import type { Fragment } from "../template.ts";
import { toText } from "../text.ts";
import type { Caller } from "./variables.ts";

// The rules of `{block}`. The compiler applies them where it knows every template; otherwise they run while rendering.

export interface BlockFlags {
  readonly append: boolean;
  readonly prepend: boolean;
  readonly hide: boolean;
  readonly callsChild: boolean;
  readonly nocache: boolean;
}

/** A block as one template defines it. */
export interface Version extends BlockFlags {
  /** How many templates extend the one that defines it. Undefined for a block that overrides nothing. */
  readonly level?: number | undefined;
}

/** One version of a block, among all of them from the parent's to the youngest child's. */
export interface Place<Definition extends Version> {
  readonly chain: readonly Definition[];
  readonly position: number;
  readonly block: Definition;
}

/** A block that is nested in an override is itself overridden only by younger templates, where there are any. */
export function chainFor<Definition extends Version>(
  block: Definition,
  overrides: readonly Definition[] = [],
): Definition[] {
  const isOlder = ({ level = 0 }: Definition, index: number): boolean =>
    index < overrides.length - 1 && level >= (block.level ?? Number.POSITIVE_INFINITY);
  return [block, ...overrides.filter((override, index) => !isOlder(override, index))];
}

/** The bodies that run, in order, where the version at `position` has its turn. */
export function stepsFrom<Definition extends Version>(
  chain: readonly Definition[],
  position: number,
): Place<Definition>[] {
  const block = chain[position];
  const isShown = (index: number): boolean => index < chain.length - 1 || chain[index]?.hide === false;
  if (!block || !isShown(position)) return [];
  const here = { chain, position, block };
  const own = block.callsChild || !isShown(position + 1) ? [here] : stepsFrom(chain, position + 1);
  spend(own.length);
  if (position === 0 || !(block.append || block.prepend)) return own;
  return [...(block.prepend ? own : []), ...parentSteps(here), ...(block.append ? own : [])];
}

export function parentSteps<Definition extends Version>({ chain, position }: Place<Definition>): Place<Definition>[] {
  const block = chain[position - 1] ?? fail("undefined", "$smarty.block.parent is in a block that overrides nothing");
  return [{ chain, position: position - 1, block }];
}

export function childSteps<Definition extends Version>({ chain, position }: Place<Definition>): Place<Definition>[] {
  return stepsFrom(chain, position + 1);
}

/** A block that is never cached stays so when a child overrides it. */
export function isLiveAt({ chain, position }: Place<Version>): boolean {
  return chain.slice(0, position + 1).some(({ nocache }) => nocache);
}

interface RunningVersion extends Version {
  /** Takes the scope and its `Place`. */
  readonly body: Fragment;
}

/** The hidden variable through which included templates and functions see the overrides too. */
const INHERITANCE = "@inheritance";

class Inheritance {
  readonly #overrides = new Map<string, RunningVersion[]>();
  level = -1;
  /** While a child template runs, its blocks are only noted. */
  collecting = true;

  /** Static, because a template can read the variable, and must not find compiled functions among its members. */
  static overridesOf(inheritance: Inheritance): Map<string, RunningVersion[]> {
    return inheritance.#overrides;
  }
}

export function beginChild(scope: Scope, caller: Caller | undefined): void {
  const inheritance = caller?.inheritance instanceof Inheritance ? caller.inheritance : new Inheritance();
  inheritance.level++;
  inheritance.collecting = true;
  scope.set(INHERITANCE, inheritance);
}

/** What to hand to the parent. */
export function endChild(scope: Scope): Caller {
  const inheritance = scope.get(INHERITANCE);
  if (inheritance instanceof Inheritance) inheritance.collecting = false;
  return { inheritance };
}

/** The steps of a `{block}` tag. `outer` is the place of the block that it stands in. */
export function enterBlock(
  scope: Scope,
  givenName: unknown,
  flags: BlockFlags,
  body: Fragment,
  outer?: Place<Version>,
): Place<RunningVersion>[] {
  const name = toText(givenName);
  const found = scope.get(INHERITANCE);
  const inheritance = found instanceof Inheritance ? found : undefined;
  const overrides = (inheritance && Inheritance.overridesOf(inheritance).get(name)) ?? [];
  if (!inheritance?.collecting) return stepsFrom(chainFor({ ...flags, body, level: outer?.block.level }, overrides), 0);
  Inheritance.overridesOf(inheritance).set(name, [{ ...flags, body, level: inheritance.level }, ...overrides]);
  return [];
}
