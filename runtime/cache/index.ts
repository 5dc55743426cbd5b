export {
  type CacheRequest,
  clearCache,
  closeRegion,
  findCached,
  hole,
  openRegion,
  replayRegion,
} from "./region.ts";
export { type CacheStore, defaultStore, memoryStore } from "./store.ts";
