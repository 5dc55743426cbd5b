import { type CacheRequest, closeRegion, findCached } from "../../../runtime/cache/index.ts";
import { beginRender, endRender } from "../../../runtime/render.ts";
import { RUNTIME_VERSION, type TemplateSettings } from "../../../runtime/template.ts";
import { fileStore } from "../../engine/file-store.ts";
import { rootsOf } from "../../engine/options.ts";
import type { ClassOptions } from "../blocks/options.ts";

export interface CacheSettings {
  readonly name: string;
  /** Seconds until the page is made again. 900 by default. */
  readonly timeout?: number | undefined;
  /** A folder to keep the page in, in place of the `cache` option's store. */
  readonly path?: string | undefined;
}

const DEFAULT_TIMEOUT = 900;

/** One page's entry in the common output cache, which is reached from inside a render. */
export class PageCache {
  readonly #request: CacheRequest;
  readonly #settings: TemplateSettings;
  #page = "";

  constructor({ name, timeout, path }: CacheSettings, options: ClassOptions) {
    const lifetime = timeout || DEFAULT_TIMEOUT;
    const cache = path ? fileStore(path) : options.cache;
    this.#request = { key: ["phplib", name, rootsOf(options), lifetime], lifetime };
    this.#settings = { runtime: RUNTIME_VERSION, name, ...(cache && { cache }) };
  }

  read(): string | undefined {
    return this.#inRender(() => findCached(this.#request)?.parts.join(""));
  }

  /** A page may be printed in several parts. */
  append(part: string): void {
    this.#page += part;
    this.#inRender(() => closeRegion({ request: this.#request, entry: undefined }, this.#page));
  }

  #inRender<Result>(action: () => Result): Result {
    const outer = beginRender(this.#settings, undefined);
    try {
      return action();
    } finally {
      endRender(outer);
    }
  }
}
