import type { CacheStore } from "./cache/store.ts";
import type { Limits } from "./limits.ts";

/** The version of the contract between generated modules and this runtime. It serves all versions up to its own. */
export const RUNTIME_VERSION = 1;

/** A compiled function of a template, in its two forms. */
export interface Fragment {
  readonly text: (...args: unknown[]) => string;
  /** Writes at an offset of the output buffer and returns the next offset. */
  readonly bytes: (at: number, ...args: unknown[]) => number;
}

/** Its arguments are the data and, from an include with a computed name, whatever the dialect hands on. */
export interface Template extends Fragment {
  readonly settings: TemplateSettings;
}

// `never` parameters accept a function of any signature; each dialect exports the exact types of its own.
export type Plugin = (...args: never[]) => unknown;

/** The user's extensions, by kind and name. Some dialects know further kinds. */
export interface Plugins {
  readonly functions?: Readonly<Record<string, Plugin>>;
  readonly modifiers?: Readonly<Record<string, Plugin>>;
  readonly blocks?: Readonly<Record<string, Plugin>>;
  readonly [kind: string]: unknown;
}

/** Where templates come from that are named while rendering. */
export interface TemplateHost {
  /** Undefined where there is no such template. */
  find(name: string): Template | undefined;
  /** An engine's host, which compiles what it finds. */
  readonly hasCompiler?: boolean;
}

/** What one call may set. Each replaces what the template was compiled with. */
export interface RenderOptions {
  readonly plugins?: Plugins;
  readonly timeZone?: string;
  readonly limits?: Partial<Limits>;
  /** Stands in for the clock. */
  readonly now?: Date;
  /** Where cached output is kept. */
  readonly cache?: CacheStore;
  /** What a language reads beside the data, such as the request or a translator. Its page in the docs lists the keys. */
  readonly context?: object;
  readonly templates?: TemplateHost;
}

export interface TemplateSettings extends RenderOptions {
  /** The `RUNTIME_VERSION` that the template needs. */
  readonly runtime: number;
  readonly name: string;
  /** A digest of its sources and options, so that output cached by another version is not used. */
  readonly stamp?: string;
  /** Functions that the runtime calls by name, such as the live holes of cached output. */
  readonly fragments?: Readonly<Record<string, Fragment>>;
}
