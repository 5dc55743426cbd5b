export type { FieldInfo, OperationInfo, Parameters, RecordInfo, TbsContext } from "../../../runtime/tbs/context.ts";
export type { ParallelConfiguration, ParameterSet, TbsOptions } from "../../dialects/tbs/options.ts";
export type { Assignment } from "./assigned.ts";
export type { BlockBound, TinyButStrongOptions } from "./options.ts";
export type { DataReader, OnData, OnFormat, OnOperation, TbsPlugins } from "./plugins.ts";
export { TinyButStrong } from "./tiny-but-strong.ts";
