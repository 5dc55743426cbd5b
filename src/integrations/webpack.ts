import type { WebpackPluginInstance } from "webpack";
import type { ImportOptions } from "./projects.ts";
import { unplugin } from "./unplugin.ts";

export type { ImportOptions };

/** Lets webpack import templates. */
export default function ninelives(options?: ImportOptions): WebpackPluginInstance {
  return unplugin.webpack(options);
}
