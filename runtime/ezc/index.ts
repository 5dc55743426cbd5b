export { arrayFindReplace, arrayRepeat, arraySplice, arraySwap, extractProperties, join } from "./arrays.ts";
export { cachedReturn, cacheRequest } from "./cache.ts";
export { cycleValue, moveCycle } from "./cycles.ts";
export { applicationResults, handBack, includedTemplate, relocated } from "./includes.ts";
export { callBlock, callFunction } from "./plugins.ts";
export { property, setProperty, withWrittenProperties } from "./properties.ts";
export {
  capitalize,
  chop,
  indexOf,
  lower,
  pad,
  replaceCounting,
  reverse,
  simplify,
  splice,
  trim,
  upper,
} from "./strings.ts";
export { translate } from "./translate.ts";
export { classOf, constant, dateObject, isConstant, timestamp } from "./types.ts";
export { urlBuild } from "./url.ts";
export { element, printable, putElements, withElements } from "./values.ts";
export { countParagraphs, countWords, wrap } from "./words.ts";
