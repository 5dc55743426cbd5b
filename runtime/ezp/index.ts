// What modules compiled from eZ Publish templates import.

export { keepMarkup } from "../markup.ts";
export { attribute, isObject, subject } from "./attributes.ts";
export { appendBlock, cacheRequest, isAmong, isFirstRun, stepSequence } from "./blocks.ts";
export {
  append,
  beginsWith,
  compare,
  contains,
  count,
  endsWith,
  extract,
  extractLeft,
  extractRight,
  insert,
  prepend,
  remove,
  repeat,
  replace,
  reverse,
  split,
} from "./collections.ts";
export { findDesignTemplate, matchesDesignKeys } from "./design.ts";
export { dump, getClass, getType, isClass, listAttributes } from "./inspect.ts";
export { autolink, simpletags } from "./links.ts";
export {
  fillIn,
  formatMoney,
  formatNumber,
  formatTime,
  gettime,
  localize,
  makedate,
  namedFormat,
  parseTimeFormat,
  pickLocale,
  translate,
} from "./locale.ts";
export {
  firstPosition,
  loopable,
  sectionItems,
  sequenceAt,
  sequenceValues,
  turnAttribute,
  turnLimit,
  valuesFrom,
} from "./loops.ts";
export { joinMarkup, washMarkup } from "./markup.ts";
export { globalNamespace, handBack, inherited, innerNamespace, openVariables, prefixFor } from "./namespace.ts";
export { roman, si } from "./numbers.ts";
export { callFunction } from "./plugins.ts";
export {
  codePoints,
  countWords,
  fromCodePoints,
  indent,
  join,
  pad,
  shorten,
  simplify,
  upfirst,
  upword,
  wash,
  wrap,
} from "./text.ts";
