import type { CommonOptions } from "../../ir/index.ts";
import { hasPlugin } from "../../ir/index.ts";

export interface EzcOptions {
  /** eZ Components: whether the indentation of blocks, and the line breaks after their tags, are removed. True by default. */
  readonly trimWhitespace?: boolean | undefined;
  /** eZ Components: renders `{cache_block}` and `{cache_template}` anew each time. */
  readonly disableCache?: boolean | undefined;
}

export function hasLocator(options: CommonOptions): boolean {
  return hasPlugin(options, "locators", "translatePath");
}
