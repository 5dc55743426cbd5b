export type {
  BlockPlugin,
  ComponentCache,
  DefaultHandler,
  Filter,
  FunctionPlugin,
  ModifierPlugin,
  Params,
  Resource,
  SmartyContext,
  SmartyPlugins,
  TemplateObject,
  VariableGetter,
} from "../../../runtime/smarty/types.ts";
export type { Data } from "./data.ts";
export type { SmartyClassOptions } from "./settings.ts";
export { Smarty } from "./smarty.ts";
export type { Template } from "./template.ts";
export { trimWhitespace } from "./trim-whitespace.ts";
