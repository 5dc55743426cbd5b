import type { TemplateOptions } from "../engine/options.ts";

/** The options of `build`, of the config file and of the bundler plug-ins. */
export interface ProjectOptions extends TemplateOptions {
  /** Globs or plain paths under the root. By default, the files with the endings that are usual in the dialect. */
  readonly include?: readonly string[] | undefined;
  /** Globs under the root, of files that are not templates. */
  readonly exclude?: readonly string[] | undefined;
  readonly outDir?: string | undefined;
  /** The path of the plug-in module, which the generated modules import. */
  readonly plugins?: string | undefined;
}

/** Later layers win where they set an option; `limits` are merged one by one. */
export function mergeOptions(layers: readonly ProjectOptions[]): ProjectOptions {
  const entries = layers.flatMap((layer) => Object.entries(layer)).filter(([, value]) => value !== undefined);
  const limits = layers.flatMap((layer) => Object.entries(layer.limits ?? {}));
  return { ...Object.fromEntries(entries), ...(limits.length > 0 && { limits: Object.fromEntries(limits) }) };
}
