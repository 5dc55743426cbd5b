import type { Plugin } from "vite";
import type { ImportOptions } from "./projects.ts";
import { unplugin } from "./unplugin.ts";

export type { ImportOptions };

/** Lets Vite import templates. */
export default function ninelives(options?: ImportOptions): Plugin {
  return unplugin.vite(options);
}
