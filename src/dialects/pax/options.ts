export interface PaxOptions {
  /** Allows PAXJS blocks, which can run any code. */
  readonly scripts?: boolean | undefined;
  /** The project file whose tags and menus apply to a template that is rendered without a content file. */
  readonly project?: string | undefined;
  /** `true` caches the output of pages, all but their blocks. Smarty shares this option and the next. */
  readonly caching?: boolean | "includes" | undefined;
  readonly cacheLifetime?: number | undefined;
}

/** The `context` option of a PAX page. */
export interface PaxContext {
  /** Tells apart the cached pages of one template whose fields differ. */
  readonly cacheId?: string;
}
