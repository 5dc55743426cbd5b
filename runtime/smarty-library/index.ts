// Smarty's built-in modifiers and function plug-ins, as generated modules import them.
export { escapeData } from "./attributes.ts";
export { fromCharset, toCharset, withinCharset } from "./charsets.ts";
export { htmlCheckboxes, htmlOptions, htmlRadios, joinLines } from "./choices.ts";
export { counter } from "./counter.ts";
export { cycle } from "./cycle.ts";
export { dateFormat, dateWith } from "./dates.ts";
export { debugPrint } from "./debug.ts";
export { parseEquation } from "./equation.ts";
export { escapeAs, escapeUrl, javascript } from "./escape.ts";
export { htmlImage } from "./image.ts";
export { mailto } from "./mailto.ts";
export { calculate } from "./math.ts";
export { htmlSelectDate } from "./select-date.ts";
export { htmlSelectTime } from "./select-time.ts";
export { htmlTable } from "./table.ts";
export {
  capitalize,
  countCharacters,
  countParagraphs,
  countSentences,
  countWords,
  indent,
  spacify,
  strip,
  tagsToSpaces,
  truncate,
} from "./text.ts";
export { countOf, join, replace, withoutEval } from "./values.ts";
export { textFormat, wordwrap } from "./wrap.ts";
