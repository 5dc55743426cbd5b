import { fail } from "../../../../runtime/errors.ts";
import { type Format, isOpenDocument, type Package } from "../../../documents/archive/package.ts";
import { markPattern, markStart } from "../../../documents/merge/marks.ts";
import type { PartPlan, Step } from "../../../documents/merge/plan.ts";
import { explain } from "../../../documents/merge/write.ts";
import { epochOf } from "../../../documents/sheets/read-xlsx.ts";
import type * as ir from "../../../ir/index.ts";
import type { Extension } from "../extension.ts";
import { lowerSource } from "../front-end.ts";
import type { TbsOptions } from "../options.ts";
import type { Range } from "../ranges.ts";
import { aliasesOf, parallelsOf } from "./aliases.ts";
import { checkBalance } from "./balance.ts";
import { operationsFor } from "./operations.ts";
import { PartSource } from "./places.ts";
import type { PreparedPart } from "./prepare/document.ts";
import { documents } from "./runtime.ts";
import { stepsOf } from "./steps.ts";

export interface LoweredPart {
  readonly routine: ir.Routine;
  readonly plan: PartPlan;
  /** The keys of the data that its tags start with. */
  readonly keys: ReadonlySet<string>;
  /** By the number of the sheet, the first and last row of each block. */
  readonly rowBlocks: ReadonlyMap<number, readonly (readonly [number, number])[]>;
}

/** The steps that need no more than a row at a time. */
const LOCAL_STEPS: readonly Step[] = ["structure", "ids"];

function escaperOf(format: Format, part: PreparedPart): NonNullable<Extension["escaper"]> {
  if (isOpenDocument(format)) return (lineBreaks) => (lineBreaks ? documents.openText : documents.openLine);
  if (part.kind === "sheet") return () => documents.sheetText;
  return (lineBreaks) => (lineBreaks ? documents.officeText : documents.officeLine);
}

/** The same compilation, whose faults say which tag they are about and where it stands. */
function explaining(
  unit: ir.Unit<TbsOptions>,
  places: readonly string[],
  operations: readonly string[],
): ir.Unit<TbsOptions> {
  const own: Partial<ir.Unit> = {
    report: (error) => unit.report(explain(error, places)),
    warn: (error) => unit.warn(explain(error, places)),
    // With the proxy as its receiver, it reports through the function above.
    usePlugin: (kind, name, span, builtIns = []) =>
      unit.usePlugin.call(proxy, kind, name, span, kind === "operations" ? [...builtIns, ...operations] : builtIns),
  };
  const proxy = new Proxy(unit, {
    get(target: ir.Unit<TbsOptions>, key: keyof ir.Unit): unknown {
      const value = own[key] ?? target[key];
      return typeof value === "function" ? value.bind(target) : value;
    },
  });
  return proxy;
}

function rowBlocksOf(xml: string, blocks: readonly Range[]): Map<number, [number, number][]> {
  const bySheet = new Map<number, [number, number][]>();
  for (const { start, end } of blocks) {
    const text = xml.slice(start, end);
    const rows = Array.from(text.matchAll(markPattern("rows")), (found) => Number.parseInt(found[2] ?? "", 10));
    const [first, last] = [rows[0], rows.at(-1)];
    if (first === undefined || last === undefined || text.includes(markStart("sheet"))) continue;
    const sheet = Number.parseInt(
      xml.slice(xml.lastIndexOf(markStart("sheet"), start) + markStart("sheet").length),
      10,
    );
    bySheet.set(sheet, [...(bySheet.get(sheet) ?? []), [first, last]]);
  }
  return bySheet;
}

export function lowerPart(unit: ir.Unit<TbsOptions>, pack: Package, part: PreparedPart): LoweredPart {
  const { format } = pack;
  const { name, xml, notes } = part;
  const { sourceSize } = unit.options.limits;
  if (xml.length > sourceSize) fail("limit", `${part.label} is larger than limits.sourceSize (${sourceSize})`);
  const source = new PartSource(unit.source.name, part, format, unit.options);
  const grid = xml.includes(markStart("sheet"));
  const asked = new Set<Step>();
  const blocks = new Map<number, Range>();
  const extension: Extension = {
    isXml: true,
    aliases: aliasesOf(pack, part),
    parallels: parallelsOf(format),
    operations: operationsFor(format, format === "xlsx" ? epochOf(pack) : 0, (step) => asked.add(step)),
    escaper: escaperOf(format, part),
    block: (site, body) => {
      const { range } = site;
      // The tags of typed cells stand in for markup.
      if (!grid) checkBalance(xml, site);
      blocks.set(range.start * xml.length + range.end, range);
      return body;
    },
  };
  let routine: ir.Routine;
  try {
    routine = lowerSource(
      explaining(unit, source.places, [...(extension.operations?.keys() ?? [])]),
      source,
      extension,
    );
  } catch (error) {
    throw explain(error, source.places);
  }

  const steps = stepsOf({ part, format, tags: source.tags, blocks: [...blocks.values()], asked });
  const plan: PartPlan = {
    name,
    steps,
    grid,
    streams: grid && steps.every((step) => LOCAL_STEPS.includes(step)),
    slides: part.repeats ? { notes } : undefined,
    places: source.places,
  };
  return {
    routine: { ...routine, name: name.replace(/^.*\/|\.xml$/g, "") },
    plan,
    keys: new Set(source.tags.map(({ base }) => base)),
    rowBlocks: rowBlocksOf(xml, [...blocks.values()]),
  };
}
