import { entriesOf, isArray } from "../../runtime/collections.ts";
import { fail } from "../../runtime/errors.ts";
import { member } from "../../runtime/member.ts";
import type { Raw } from "../../runtime/raw.ts";
import { raw } from "../../runtime/text.ts";
import { type Content, markup } from "./markup.ts";
import { type Draw, drawWith, type Templates } from "./templates.ts";

type Subtree = Content | boolean | null | undefined | TreeData;

/** In an object or a `Map`, the key 0 holds the value of the branch itself. */
export type TreeData = readonly Subtree[] | ReadonlyMap<string | number, Subtree> | { readonly [key: string]: Subtree };

interface NodeView {
  readonly key: Raw;
  readonly value: Raw;
  /** The keys from the top, joined by the delimiter. */
  readonly path: Raw;
  /** From 1. */
  readonly depth: number;
  /** Its place among `total` siblings, from 1. As in PHPLIB, the branch's own value counts as one. */
  readonly count: number;
  readonly total: number;
  readonly branch: boolean;
  readonly open: boolean;
  /** The same template's output for the level below. */
  readonly children: Raw;
}

export interface TreeViews {
  list: { readonly nodes: readonly NodeView[]; readonly depth: number };
}

export interface TreeOptions {
  /** Between the keys of a path. "^" by default. */
  readonly delimiter?: string;
  /** Whether the branch at a path begins unfolded. All do by default. */
  readonly isOpen?: (path: string) => boolean;
  readonly templates?: Templates<TreeViews>;
}

const CAPTION = '{$node.key}{if $node.value != ""}: {$node.value}{/if}';

const TEMPLATES: Readonly<Record<keyof TreeViews, string>> = {
  list: `<ul{if $depth == 1} class="tree"{/if}>
{foreach $nodes as $node}<li>{if $node.branch}<details{if $node.open} open{/if}><summary>${CAPTION}</summary>{$node.children}</details>{else}${CAPTION}{/if}</li>
{/foreach}</ul>`,
};

const DEEPEST = 200;

const hasOwnValue = (branch: unknown): boolean => !Array.isArray(branch) && !isArray(member(branch, 0));

/** PHPLIB's `Tree`: nested data as nested lists, which fold without a script. */
export class Tree {
  readonly #options: TreeOptions;
  readonly #draw: Draw<TreeViews>;

  constructor(options: TreeOptions = {}) {
    this.#options = options;
    this.#draw = drawWith(TEMPLATES, options.templates);
  }

  render(tree: TreeData): Raw {
    if (!isArray(tree)) fail("bad-data", "a tree is an object, a Map or a list");
    return this.#list(tree, []);
  }

  #list(branch: unknown, above: readonly string[]): Raw {
    if (above.length >= DEEPEST) fail("limit", `the tree has more than ${DEEPEST} levels`, "does it hold itself?");
    const { delimiter = "^", isOpen } = this.#options;
    const entries = entriesOf(branch);
    const depth = above.length + 1;
    const nodes = entries.flatMap(([key, subtree], index): NodeView[] => {
      if (key === 0 && depth > 1 && hasOwnValue(branch)) return [];
      const keys = [...above, `${key}`];
      const path = keys.join(delimiter);
      const children = isArray(subtree) ? this.#list(subtree, keys) : raw("");
      const value = isArray(subtree) ? hasOwnValue(subtree) && member(subtree, 0) : subtree;
      const texts = { key: markup(key), value: markup(value as Content), path: markup(path) };
      const place = { depth, count: index + 1, total: entries.length };
      return [{ ...texts, ...place, branch: `${children}` !== "", open: isOpen?.(path) ?? true, children }];
    });
    return nodes.length > 0 ? this.#draw("list", { nodes, depth }) : raw("");
  }
}
