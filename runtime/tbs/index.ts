// What generated TinyButStrong modules import. Stored modules rely on these names: add, never remove.

export { order, sameFilledText, sameText, trimmed } from "./conditions.ts";
export { tbsContext } from "./context.ts";
export { convert, entities, htmlField, isBlank, originalField } from "./conversion.ts";
export {
  called,
  column,
  given,
  item,
  methodResult,
  optionalColumn,
  printable,
  variable,
  wholeRecord,
} from "./fields.ts";
export { formatMoment, formatNumber, formatValue } from "./formats.ts";
export { included } from "./includes.ts";
export { blankIf, cutBytes, cutCharacters, describeValue, isAmong, joinList, mask } from "./operations.ts";
export { parseFormat } from "./parse-format.ts";
export { callNamed, computedField, subtemplateOutput, transformed, withOnData } from "./plugins.ts";
export { countOf, keyAt, lookAhead, recordsOf, subColumn, subRecords } from "./records.ts";
