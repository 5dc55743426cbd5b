export type { FieldInfo, OperationInfo, Parameters, RecordInfo, TbsContext } from "../../../runtime/tbs/context.ts";
export type { ParallelConfiguration, ParameterSet, TbsOptions } from "../../dialects/tbs/options.ts";
export type { BlockBound, TinyButStrongOptions } from "./options.ts";
export type { DataReader, OnData, OnFormat, OnOperation, TbsPlugins } from "./plugins.ts";
export { type Assignment, TinyButStrong } from "./tiny-but-strong.ts";
