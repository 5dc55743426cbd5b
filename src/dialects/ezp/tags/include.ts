import { candidatesFor } from "../../../../runtime/ezp/design.ts";
import * as ir from "../../../ir/index.ts";
import { errorAt, within } from "../../../source/diagnostics.ts";
import type { Source, Span } from "../../../source/source.ts";
import type { Context, Namespace } from "../context.ts";
import { lowerValue } from "../expressions.ts";
import { readSource } from "../read.ts";
import { helpers } from "../runtime.ts";
import { lowerTemplate } from "../statements.ts";
import type { Tag } from "../syntax.ts";
import { hasTurn, peek, placeIn, store, turnOf, write } from "../variables.ts";
import { namespaceOf, requiredParameter, variablesOf } from "./parameters.ts";

/** A template is lowered once for each namespace that it is included in, until a page has this many such copies. */
const MOST_COPIES = 500;

/** The included template shares its caller's variables. Its parameters hide those of their names while it runs. */
export function lowerInclude(tag: Tag, context: Context): ir.Block {
  const uri = requiredParameter(tag, "uri");
  const { setup, inner } = namespaceOf(tag, context);
  const before = [...setup];
  const template = ir.local("template");
  if (uri.kind !== "constant") {
    before.push(
      ir.assign(
        tag.span,
        template,
        helpers.findDesignTemplate(ir.literal(context.page.design), lowerValue(uri, context)),
      ),
    );
  }

  const after: ir.Statement[] = [];
  for (const { span, name, value } of variablesOf(tag, ["uri", "name"])) {
    const place = placeIn(inner, name);
    const hidden = ir.local(`outer_${name}`);
    const turn = hasTurn(context, place) ? ir.local(`outer_${name}_turn`) : undefined;
    before.push(ir.assign(span, hidden, peek(context, place)));
    if (turn) before.push(ir.assign(span, turn, peek(context, turnOf(context, place))));
    before.push(...write(span, context, place, lowerValue(value, context, "stored")));
    after.push(...store(span, context, place, ir.logical(hidden, "??", undefined), turn));
  }
  const call =
    uri.kind === "constant"
      ? includeByName(tag.span, `${uri.value}`, inner, context)
      : includeFound(tag.span, template, inner, context);
  // In the same namespace, the included template may assign the variables of the loops around it.
  if (inner === context.current) context.bindings.clear();
  return [...before, ...call, ...after];
}

/** The namespace as an object, for code that is compiled without knowing it. */
function viewOf({ global, prefix }: Namespace, { page, scope, top }: Context): ir.Expression {
  page.needsTable = true;
  return helpers.innerNamespace(global ? ir.logical(top, "??", scope) : scope, prefix);
}

function includeFound(span: Span, template: ir.Local, namespace: Namespace, context: Context): ir.Block {
  context.page.findsTemplates = true;
  const view = ir.local("variables");
  return [ir.assign(span, view, viewOf(namespace, context)), ir.invoke(span, template, [view, view])];
}

/** Designs are searched while compiling. Only the conditions of override rules are left for the render. */
function includeByName(span: Span, uri: string, namespace: Namespace, context: Context): ir.Block {
  const { design, unit } = context.page;
  const branches: ir.Branch[] = [];
  for (const { name, match } of candidatesFor(design, uri)) {
    const source = within(span, () => readSource(unit.files, name));
    if (!source) continue;
    const isConditional = Object.keys(match ?? {}).length > 0;
    const test = isConditional ? helpers.matchesDesignKeys(ir.literal(match)) : ir.literal(true);
    branches.push({ span, test, body: call(span, source, namespace, context) });
    if (!isConditional) break;
  }
  if (branches.length > 0) return [ir.choose(span, branches)];
  unit.warn(errorAt(span, "not-found", `there is no template "${uri}", so this tag prints nothing`));
  return [];
}

function call(span: Span, source: Source, namespace: Namespace, context: Context): ir.Block {
  const { page } = context;
  const { global, prefix } = namespace;
  const goesDeeper = page.including.includes(source.name) && prefix !== context.root;
  if (!global && typeof prefix === "string" && !goesDeeper && page.routines.size < MOST_COPIES) {
    return [ir.invoke(span, routineFor(span, source, prefix, context), [context.scope, context.top])];
  }
  const view = ir.local("variables");
  return [
    ir.assign(span, view, viewOf(namespace, context)),
    ir.invoke(span, routineFor(span, source, "", context), [view, helpers.globalNamespace(view)]),
  ];
}

function routineFor(span: Span, source: Source, root: string, { page }: Context): ir.Routine {
  const key = `${source.name}\0${root}`;
  let routine = page.routines.get(key);
  if (routine) return routine;
  const [scope, top] = [ir.local("variables"), ir.local("top")];
  routine = ir.routine(source.span(0), source.name, [scope, top]);
  page.routines.set(key, routine);
  routine.body = page.unit.nested(span, () => within(span, () => lowerTemplate(source, { page, scope, top, root })));
  return routine;
}
