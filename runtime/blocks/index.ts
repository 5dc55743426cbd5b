export { compatHtml as quotedHtml } from "../php/functions/html.ts";
export { entities, htmlInScript, script } from "./filters.ts";
export { cell, dotted, inherited, rowsOf } from "./rows.ts";
