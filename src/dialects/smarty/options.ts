import type { Unit } from "../../ir/index.ts";

export interface SmartyOptions {
  /** Smarty: whether an opening delimiter before white space is plain text. True by default. */
  readonly autoLiteral?: boolean | undefined;
  /** Smarty: modifiers for every printed value, such as `escape:"htmlall"`. */
  readonly defaultModifiers?: readonly string[] | undefined;
  /** Smarty: the folders in which config files are looked for, inside the root. The root itself by default. */
  readonly configDirs?: readonly string[] | undefined;
  /** Smarty: a name for each root, in order, for `file:[name]page.tpl`. */
  readonly rootNames?: readonly string[] | undefined;
  /** Smarty: whether to cache the output of pages, or only of the includes that ask for it. */
  readonly caching?: boolean | "includes" | undefined;
  /** Smarty: seconds for which cached output is kept; -1 for no end. 3600 by default. */
  readonly cacheLifetime?: number | undefined;
  /** Smarty: plug-ins (`clock`) and variables (`$user`) whose tags are never cached. */
  readonly nocache?: readonly string[] | undefined;
}

export type SmartyUnit = Unit<SmartyOptions>;
