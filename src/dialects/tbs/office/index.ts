import { fail } from "../../../../runtime/errors.ts";
import { nodeCodec } from "../../../documents/archive/codec.ts";
import { Package } from "../../../documents/archive/package.ts";
import { unpack } from "../../../documents/archive/zip.ts";
import type { Plan, StoredPart } from "../../../documents/merge/plan.ts";
import * as ir from "../../../ir/index.ts";
import { programOf } from "../front-end.ts";
import type { TbsOptions } from "../options.ts";
import { lowerPart } from "./part.ts";
import { prepareDocument } from "./prepare/document.ts";
import { documents } from "./runtime.ts";

/** A document has no options beside those of TinyButStrong. */
export type OfficeOptions = Record<never, never>;

/** Each part with tags becomes a function. All other parts are kept as they are packed. */
function lower(unit: ir.Unit<TbsOptions>): ir.Program {
  const { source, options, files } = unit;
  const bytes = source.bytes ?? fail("bad-document", "a document must be given as bytes, not as text");
  const pack = Package.open(bytes, nodeCodec, options.limits.outputSize);
  for (const [name, entry] of pack.entries()) unpack(name, entry, nodeCodec);

  const { parts, sheets } = prepareDocument(pack, options);
  const lowered = parts.map((part) => lowerPart(unit, pack, part));
  const merged = new Set(parts.map(({ name }) => name));
  const named = new Set<string>();
  const shared = lowered.flatMap(({ keys }) => [...keys].filter((key) => named.has(key) || !named.add(key)));
  const plan: Plan = {
    format: pack.format,
    main: pack.main,
    stored: Array.from(pack.entries(), ([name, { deflated, crc, size, data }]): StoredPart => {
      return merged.has(name)
        ? [name, false, 0, 0, ""]
        : [name, deflated, crc, size, Buffer.from(data).toString("base64")];
    }),
    parts: lowered.map(({ plan }) => plan),
    sheets: sheets.map((sheet, index) => ({
      ...sheet,
      blocks: lowered.flatMap(({ rowBlocks }) => rowBlocks.get(index) ?? []),
    })),
    shared: [...new Set(shared)],
    roots: lowered.some(({ plan }) => plan.steps.includes("pictures")) ? files.roots : [],
  };

  const [span, data] = [source.span(0), ir.local("data")];
  const args = [ir.literal(plan), documents.codec, data, ...lowered.map(({ routine }) => ir.fragment(routine))];
  return {
    main: ir.routine(span, "document", [data], [ir.invoke(span, documents.writeDocument, args)]),
    findsTemplates: lowered.some(({ routine }) => programOf(routine).findsTemplates),
    readers: lowered.map(({ routine }) => routine),
    binary: true,
  };
}

export const office: ir.Dialect<OfficeOptions> = { lower };
