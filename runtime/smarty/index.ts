// What modules compiled from Smarty templates import.
export {
  cachedInclude,
  dependOn,
  holeScope,
  keepLive,
  pageRequest,
  restoreVariable,
  savedVariables,
  storeNothing,
  watchSteps,
} from "./caching.ts";
export { classConstant, classOf, findClass } from "./classes.ts";
export { loadConfig } from "./config.ts";
export { defineFunction, findFunction } from "./functions.ts";
export { beginChild, childSteps, endChild, enterBlock, parentSteps } from "./inheritance.ts";
export { loopable, planSection, rangeTotal } from "./loops.ts";
export { applyFilters, closeBlock, openBlock, ownParams, prepareBlock, templateObject } from "./plugins.ts";
export { findIncluded } from "./templates.ts";
export { callDateMethod, captures, findConstant, isSet, orDefault, setCapture } from "./values.ts";
export { assignIn, assignPath, exportVariables, keepVariables, setVariables, updateVariable } from "./variables.ts";
