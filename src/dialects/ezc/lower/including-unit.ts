import type { TemplateError } from "../../../../runtime/errors.ts";
import type { Unit } from "../../../ir/index.ts";
import { placeAt, within } from "../../../source/diagnostics.ts";
import type { Span } from "../../../source/source.ts";
import type { EzcOptions } from "../options.ts";

export interface IncludingUnit extends Unit<EzcOptions> {
  /** Works on the template that the tag at `from` includes. */
  including<Result>(from: Span, work: () => Result): Result;
}

/** A unit whose faults name the chain of includes, whether they are thrown or reported. */
export function includingUnit(unit: Unit<EzcOptions>): IncludingUnit {
  let via: Span | undefined;
  const placed = (error: TemplateError): TemplateError => (via ? placeAt(via, error) : error);
  return {
    ...unit,
    report: (error) => unit.report(placed(error)),
    warn: (warning) => unit.warn(placed(warning)),
    usePlugin: (kind, name, span, builtIns) => unit.usePlugin(kind, name, { ...span, via }, builtIns),
    nested: (span, parse) => unit.nested(span, parse),
    including<Result>(from: Span, work: () => Result): Result {
      const outer = via;
      via = { ...from, via };
      try {
        return unit.nested(from, () => within(from, work));
      } finally {
        via = outer;
      }
    },
  };
}
