export type { ClassOptions } from "../blocks/options.ts";
export type { CacheSettings } from "./page-cache.ts";
export { Template } from "./template.ts";
