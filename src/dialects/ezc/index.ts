import * as ir from "../../ir/index.ts";
import { Source } from "../../source/source.ts";
import { Templates } from "./lower/templates.ts";
import { type EzcOptions, hasLocator } from "./options.ts";
import { helpers } from "./runtime.ts";

export type { EzcOptions };

/** Stands for a name that has no file, but that the locator may turn into one. */
class Unlocated extends Source {}

export const ezc: ir.Dialect<EzcOptions> = {
  open(name: string, files: ir.Files, options: ir.CommonOptions): Source | undefined {
    return files.find(name) ?? (hasLocator(options) ? new Unlocated(name, "") : undefined);
  },

  lower(unit: ir.Unit<EzcOptions>): ir.Program {
    const { source } = unit;
    const span = source.span(0);
    const [data, results] = [ir.local("data"), ir.local("results")];
    const templates = new Templates(unit);
    const isMissing = source instanceof Unlocated;
    const body = isMissing
      ? [ir.evaluate(span, ir.core.fail("not-found", `there is no template "${source.name}"`))]
      : templates.main(data, results);
    const locates = hasLocator(unit.options);
    const detour = locates && (isMissing || source.path !== undefined) ? relocation(source, data, results) : [];
    return {
      main: ir.routine(span, source.name, [data, results], [...detour, ...body]),
      fragments: templates.fragments,
      declares: templates.declared,
      findsTemplates: locates || templates.findsTemplates,
      callsPlugins: locates,
    };
  },
};

/** The locator also has its say on the template that the application names. */
function relocation(source: Source, data: ir.Local, results: ir.Local): ir.Block {
  const span = source.span(0);
  const other = ir.local("located");
  const isElsewhere = ir.logical(ir.not(results), "&&", ir.assignment(other, helpers.relocated(source.name)));
  return [ir.when(span, isElsewhere, [ir.invoke(span, other, [data, helpers.applicationResults()]), ir.exit(span)])];
}
