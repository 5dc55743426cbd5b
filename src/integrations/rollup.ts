import type { Plugin } from "rollup";
import type { ImportOptions } from "./projects.ts";
import { unplugin } from "./unplugin.ts";

export type { ImportOptions };

/** Lets Rollup import templates. */
export default function ninelives(options?: ImportOptions): Plugin {
  return unplugin.rollup(options);
}
