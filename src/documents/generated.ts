// What generated modules import, beside the codec. Stored modules rely on these names: add, never remove.

export { columnsMark, mergeMark } from "./merge/tables.ts";
export { officeLine, officeText, openLine, openText, sheetText } from "./merge/text.ts";
export { writeDocument } from "./merge/write.ts";
export { pictureMark } from "./pictures/marked.ts";
export { cellValue, excelCell, openCellText, openCellType } from "./sheets/typed-cells.ts";
