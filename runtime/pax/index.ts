export { unwrap } from "../raw.ts";
export { keepingMarkup, markupOf } from "./markup.ts";
export { bitNot, shiftLeft, shiftRight, stepped, withoutPath } from "./operators.ts";
export { runScript } from "./script.ts";
