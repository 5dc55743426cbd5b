import { GUEST } from "../../../../runtime/smarty/templates.ts";
import * as ir from "../../../ir/index.ts";
import type { SmartyUnit } from "../options.ts";
import { cachePage } from "./caching.ts";
import { type Context, collect, emit, getVariable, type Mode, openScope } from "./context.ts";
import { Lowering } from "./lowering.ts";
import { smarty } from "./runtime.ts";
import { lowerTemplate } from "./template.ts";

/**
 * A page is linked where the survey can prove it. Any template may also be named by another while rendering, and then
 * gets a `Caller`. If it has blocks or functions to share with that one, its guest version runs instead.
 */
export function lowerProgram(unit: SmartyUnit): ir.Program {
  const lowering = new Lowering(unit);
  const { entry, survey } = lowering;
  for (const error of entry.errors) unit.report(error);
  const span = unit.source.span(0);
  const [data, caller] = [ir.local("data"), ir.local("caller")];

  const body = lowerPage(lowering, survey.isProvable ? "linked" : "open", data, caller);
  if (survey.isProvable && survey.composes && !unit.isStandalone) {
    const guest = lowering.routine([entry], span, GUEST, (outer, handed) =>
      lowerPage(lowering, "guest", outer, handed),
    );
    lowering.fragments.set(GUEST, guest);
  }
  const filters = ["outputFilters", "variableFilters"].flatMap((kind) => lowering.filterNames(kind));
  return {
    main: ir.routine(span, "main", [data, caller], body),
    fragments: lowering.fragments,
    findsTemplates: lowering.findsTemplates,
    callsPlugins: filters.length > 0 || (lowering.findsTemplates && lowering.filterNames("resources").length > 0),
  };
}

function lowerPage(lowering: Lowering, mode: Mode, data: ir.Local, caller: ir.Local): ir.Block {
  const { entry: file, unit } = lowering;
  const span = unit.source.span(0);
  const outside: Context = {
    ...{
      lowering,
      mode,
      file,
      running: { file, isIncluded: false },
      scope: data,
      out: [],
      loops: [],
      loopNames: [],
      bound: new Map(),
      filters: undefined,
    },
    ...{
      inheritance: undefined,
      place: undefined,
      hole: undefined,
      isCertain: mode !== "guest",
      sharesCounters: false,
    },
  };
  const page = collect(outside, {}, (start) => {
    const globals = openScope(start, span, data);
    const context = { ...start, scope: openScope(start, span, globals, "template") };
    lowerTemplate(context, { caller });
    const assigned = Array.from(file.assigns, (name) => [name, getVariable(context, name)] as const);
    // Where there is a guest version, the linked one never has a caller.
    if (assigned.length === 0 || unit.isStandalone || (mode === "linked" && lowering.survey.composes)) return;
    emit(context, ir.when(span, caller, [ir.evaluate(span, smarty.keepVariables(caller, ir.record(assigned)))]));
  });
  if (mode === "guest") return page;

  const cached = unit.options.caching === true ? cachePage(outside, data, caller, page) : page;
  const filters = lowering.filterNames("outputFilters");
  if (filters.length === 0) return cached;
  const output = ir.local("output");
  const filtered = smarty.applyFilters("outputFilters", ir.literal(filters), output, unit.source.name);
  return [ir.capture(span, output, cached), ir.print(span, ir.conditional(caller, output, filtered), "none")];
}
