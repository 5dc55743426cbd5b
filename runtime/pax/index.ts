export { unwrap } from "../raw.ts";
export { formatKeepingMarkup, joinMarkup, keepingMarkup, markupOf } from "./markup.ts";
export { runScript } from "./script.ts";
