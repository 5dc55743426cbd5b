import { TemplateError } from "../../../../runtime/errors.ts";
import * as ir from "../../../ir/index.ts";
import { placeAt, within } from "../../../source/diagnostics.ts";
import type { Span } from "../../../source/source.ts";
import { overridesIn } from "../survey.ts";
import type { TemplateFile } from "../syntax/file.ts";
import { type Body, constantText, type Reference } from "../syntax/tree.ts";
import { flagsOf } from "./block.ts";
import { type Context, collect, emit, handOn, hold, type Inheritance, inRoutine, openScope } from "./context.ts";
import { lowerName } from "./expression.ts";
import { defineFunctions } from "./function.ts";
import { smarty } from "./runtime.ts";
import { lowerBody } from "./statement.ts";

/** What a parent is handed by its child: the overrides where they are known now, else a `Caller`. */
export interface Handover {
  readonly inheritance?: Inheritance | undefined;
  readonly caller?: ir.Expression | undefined;
}

/** Lowers all of `context.file`, with its parents. */
export function lowerTemplate(context: Context, handover: Handover): void {
  const { file, mode, scope } = context;
  if (mode !== "linked") defineFunctions(context);
  const [first] = file.parents;
  if (!first) {
    emit(context, lowerBody(context, file.body, { inheritance: handover.inheritance ?? context.inheritance }));
    return;
  }

  if (mode !== "linked") emit(context, ir.evaluate(first.span, smarty.beginChild(scope, handover.caller)));
  const unprinted = lowerBody(context, withoutOutput(file.body, mode === "linked"), { inheritance: undefined });
  emit(
    context,
    unprinted.every(({ kind }) => kind === "evaluate")
      ? unprinted
      : ir.capture(first.span, ir.local("unprinted"), unprinted),
  );

  const toParent: Handover =
    mode === "linked"
      ? { inheritance: inherit(handover.inheritance, file) }
      : { caller: hold(context, first.span, "caller", smarty.endChild(scope)) };
  for (const parent of file.parents) {
    const found = mode === "guest" ? undefined : findTemplate(context, parent);
    if (found === undefined)
      emit(context, ir.invoke(parent.span, lowerLookup(context, parent), [handOn(context), toParent.caller]));
    else if (found)
      invokeTemplate(context, parent.span, found, openScope(context, parent.span, scope, "template"), toParent);
  }
}

function withoutOutput(body: Body, dropsBlocks: boolean): Body {
  return body.flatMap((node): Body => {
    if (node.kind === "text" || (node.kind === "block" && dropsBlocks)) return [];
    if (node.kind !== "group" || node.filters) return [node];
    return withoutOutput(node.body, dropsBlocks).map((inner) => ({ ...inner, nocache: true }));
  });
}

function inherit(younger: Inheritance | undefined, file: TemplateFile): Inheritance {
  const level = younger ? younger.level + 1 : 0;
  const overrides = new Map(younger?.overrides);
  for (const node of overridesIn(file.body)) {
    const name = constantText(node.name) ?? "";
    overrides.set(name, [{ ...flagsOf(node), node, file, level }, ...(overrides.get(name) ?? [])]);
  }
  return { overrides, level };
}

/** Runs a template that is known now in `scope`. */
export function invokeTemplate(
  context: Context,
  span: Span,
  file: TemplateFile,
  scope: ir.Local,
  handover: Handover = {},
): void {
  const { lowering, mode, hole } = context;
  // A template that extends another starts afresh, whatever the blocks around its include.
  const around = file.parents.length > 0 || handover.inheritance ? undefined : context.inheritance;
  const key = [file, mode, handover.inheritance, around, hole !== undefined];
  const running = { file, isIncluded: !handover.inheritance && !handover.caller };
  handOn(context);
  const routine = within(span, () =>
    lowering.routine(key, file.source.span(0), file.source.name.replace(/^.*\/|\.\w+$/g, ""), (own, caller) =>
      collect(
        context,
        { ...inRoutine(context, file, own), running, inheritance: around, sharesCounters: true },
        (inner) => lowerTemplate(inner, { inheritance: handover.inheritance, caller }),
      ),
    ),
  );
  emit(context, ir.invoke(span, routine, handover.caller ? [scope, handover.caller] : [scope]));
}

/** Undefined where the name is computed. Null, after dealing with it, where the template is missing or broken. */
export function findTemplate(context: Context, reference: Reference): TemplateFile | undefined | null {
  const { lowering } = context;
  const found = lowering.catalogue.find(reference);
  if (found instanceof TemplateError) return refuse(context, reference.span, [found]);
  if (!found?.errors.length) return found;
  return refuse(
    context,
    reference.span,
    lowering.once([found.errors], () => found.errors.map((error) => placeAt(reference.span, error))),
  );
}

/** Smarty only opens a file when it gets to the tag. So where it may never, a fault in the file waits for the render. */
export function refuse(context: Context, span: Span, errors: readonly TemplateError[]): null {
  for (const error of errors) {
    if (context.isCertain) context.lowering.unit.report(error);
    else context.lowering.warn(error);
  }
  const [first] = errors;
  if (first)
    emit(
      context,
      ir.evaluate(
        span,
        ir.core.fail(first.code, first.includedFrom.length > 0 ? first.message : first.reason, first.hint),
      ),
    );
  return null;
}

/** An expression that finds the template while rendering. */
export function lowerLookup(context: Context, { file, span }: Reference): ir.Expression {
  const { lowering, mode } = context;
  // Whoever names a guest has the means to find templates already.
  if (mode !== "guest") lowering.findsTemplates = true;
  const template = smarty.findIncluded(lowerName(context, file), span.source.name);
  return lowering.unit.options.caching ? smarty.dependOn(template) : template;
}
