import { nodeCodec } from "../../../documents/archive/codec.ts";
import * as generated from "../../../documents/generated.ts";
import { type BoundRuntime, bindRuntime, type Traits } from "../../../ir/index.ts";

const TEXT: Traits = { returns: "string" };

/** Calls into `ninelives/documents`, whose `codec` is Node's wherever the compiler runs. */
export const documents: BoundRuntime<typeof generated & { codec: typeof nodeCodec }> = bindRuntime(
  "documents",
  { ...generated, codec: nodeCodec },
  { columnsMark: TEXT, excelCell: TEXT, mergeMark: TEXT, openCellText: TEXT, openCellType: TEXT, pictureMark: TEXT },
);
