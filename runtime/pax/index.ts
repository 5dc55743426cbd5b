export { unwrap } from "../raw.ts";
export { keepingMarkup, markupOf } from "./markup.ts";
export { runScript } from "./script.ts";
