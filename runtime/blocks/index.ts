export { entities, htmlInScript, quotedHtml, script } from "./filters.ts";
export { cell, dotted, inherited, rowsOf } from "./rows.ts";
