export { unwrap } from "../raw.ts";
export { keepingMarkup, markupOf } from "./markup.ts";
export { bitNot, elementIfSet, shiftLeft, shiftRight, stepped, withoutPath } from "./operators.ts";
export { runScript } from "./script.ts";
