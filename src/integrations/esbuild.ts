import type { Plugin } from "esbuild";
import type { ImportOptions } from "./projects.ts";
import { unplugin } from "./unplugin.ts";

export type { ImportOptions };

/** Lets esbuild import templates. */
export default function ninelives(options?: ImportOptions): Plugin {
  return unplugin.esbuild(options);
}
