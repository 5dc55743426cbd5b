// What generated modules of every dialect import. Stored modules rely on these names: add, never remove.

export { encodeText, gatherBytes, putEscaped, putText, putValue, streamBytes } from "./bytes.ts";
export { normalName, pickTemplate } from "./catalogue.ts";
export { entriesOf, isArray, keysOf, listOf, settled, sizeOf, valuesOf } from "./collections.ts";
export type { Bytes, Collection, Fields, OneOrMany, Printable } from "./data-types.ts";
export {
  callPlugin,
  renderContext,
  renderData,
} from "./environment.ts";
export { type ErrorCode, fail, locate, type Position, TemplateError } from "./errors.ts";
export { escaped, html } from "./escape.ts";
export { checkOutput, enter, type Limits, leave, turn } from "./limits.ts";
export { callMethod, hasMember, member } from "./member.ts";
export type { Raw } from "./raw.ts";
export { renderText } from "./render.ts";
export { getVariable, newScope, setVariable } from "./scope.ts";
export { type Plugins, type RenderOptions, RUNTIME_VERSION, type Template } from "./template.ts";
export { raw, toText } from "./text.ts";
