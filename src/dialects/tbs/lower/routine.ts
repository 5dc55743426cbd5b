import * as ir from "../../../ir/index.ts";
import { errorAt } from "../../../source/diagnostics.ts";
import { definitionsOf } from "../definitions.ts";
import { Layout } from "../layout/layout.ts";
import { Merges } from "../layout/merges.ts";
import type { Merge } from "../layout/model.ts";
import type { Page } from "../page.ts";
import type { Range } from "../ranges.ts";
import type { Step } from "../script.ts";
import { CLEARED, type Subtemplates } from "../subtemplates.ts";
import { helpers } from "./runtime.ts";
import { type Context, outermostScope, type Scope } from "./scope.ts";
import { lowerContent } from "./zones.ts";

/**
 * Lays the page out and makes a function of the data. With `steps` the data is a `StepData` for each; without, each of
 * its keys is merged. `lower` gives the body, which by default is the whole page.
 */
export function lowerPage(
  page: Page,
  subtemplates: Subtemplates,
  steps?: readonly Step[],
  lower = (scope: Scope): ir.Block => lowerContent(scope.context.layout.root, scope),
): ir.Routine {
  const data = ir.local("data");
  const merges = new Merges(page, data, steps);
  let budget = 50_000 + 100 * page.tags.length + page.whole.end;
  const context: Context = {
    ...page.environment,
    page,
    merges,
    layout: new Layout(page, merges),
    definitions: definitionsOf(page),
    subtemplates,
    data,
    recordsAreEdited: steps !== undefined,
    readings: new Map(),
    groups: new Map(),
    spend: (range: Range): void => {
      if (--budget > 0) return;
      throw errorAt(page.span(range), "limit", "the tags here are nested in a way that makes too much code");
    },
    lower: lowerContent,
  };
  const body = lower(outermostScope(context));
  const span = page.span(page.whole);

  const bind = (merge: Merge, index: number): ir.Block => {
    const { name, value, variables } = merge;
    if (name.startsWith(CLEARED)) return [ir.assign(span, value, ir.list([]))];
    if (steps) {
      const step = ir.field(data, index);
      return [ir.assign(span, value, ir.field(step, "value")), ir.assign(span, variables, ir.field(step, "variables"))];
    }
    if (merge.kind === "auto") return [];
    const given = ir.memberVia(helpers.given.export, data, name);
    return [ir.assign(span, value, (context.readings.get(merge) ?? 0) > 1 ? ir.core.settled(given) : given)];
  };
  const flags = [...context.groups.values()].flatMap(({ shown, closed }) => [shown, closed]);
  const setup = [...merges.roots.flatMap(bind), ...flags.map((flag) => ir.assign(span, flag, false))];
  return ir.routine(span, "page", [data], [...setup, ...body]);
}
