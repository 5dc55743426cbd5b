import { TemplateError } from "../../../../runtime/errors.ts";
import {
  arrangeArguments,
  type EzcBlock,
  type EzcFunction,
  gatherParameters,
} from "../../../../runtime/ezc/plugins.ts";
import { member } from "../../../../runtime/member.ts";
import * as ir from "../../../ir/index.ts";
import { placeAt } from "../../../source/diagnostics.ts";
import type { Span } from "../../../source/source.ts";
import { TAGS } from "../parse/tags.ts";
import { helpers } from "../runtime.ts";
import type { Binding, Call, CustomBlock, Expression, Variable } from "../syntax.ts";
import { type Context, report, write } from "./context.ts";
import { follow, lowerBindings, lowerExpression, lowerPath, type Typed } from "./expressions.ts";
import { FUNCTIONS } from "./functions.ts";
import { lowerAside } from "./output.ts";

/** A built-in function wins over a plug-in of the same name. */
export function lowerCall(node: Call, context: Context): Typed {
  const { name, span, args } = node;
  const builtIn = FUNCTIONS.get(name);
  if (!builtIn) return { code: lowerCustomCall(node, context), hint: "any" };
  const { least, most, hint } = builtIn;
  if (node.named.length > 0) {
    report(context, span, "bad-argument", `${name}() takes no named arguments`);
  } else if (args.length < least || args.length > most) {
    const wanted = least === most ? least : most === Infinity ? `${least} or more` : `${least} or ${most}`;
    report(
      context,
      span,
      "bad-argument",
      `${name}() takes ${wanted} argument${most === 1 ? "" : "s"}, not ${args.length}`,
    );
  }
  const [first] = args;
  if (name === "is_set" && first) return { code: builtIn.lower(lowerQuietly(first, context)), hint };
  // A function that gives a plain value keeps no hold on an array that it is shown.
  const onlyLooks = (arg: Expression): arg is Variable =>
    hint === "value" && arg.kind === "variable" && arg.steps.length === 0;
  const values = args.map((arg) =>
    onlyLooks(arg) ? lowerPath(arg, context).root.code : lowerExpression(arg, context),
  );
  if (name === "str_find_replace" && args[3]) return { code: lowerCounting(args[3], values, context), hint };
  return { code: builtIn.lower(...values), hint };
}

function lowerQuietly(node: Expression, context: Context): ir.Expression {
  if (node.kind !== "variable") {
    report(context, node.span, "bad-argument", "is_set() takes a variable");
    return ir.literal(null);
  }
  const { root, accesses } = lowerPath(node, context);
  return follow(root.code, accesses, context, ir.php.elementIfSet);
}

/** The fourth argument of `str_find_replace` is a variable that receives the number of replacements. */
function lowerCounting(counter: Expression, values: readonly ir.Expression[], context: Context): ir.Expression {
  const outcome = ir.local("replaced");
  const replace = ir.assignment(outcome, helpers.replaceCounting(...values.slice(0, 3)));
  if (counter.kind !== "variable" || counter.steps.length > 0) {
    report(context, counter.span, "bad-argument", "the count of str_find_replace() must be a plain variable");
    return replace;
  }
  const { kind, local } = context.variables.get(counter);
  const count = kind === "use" || kind === "cycle" ? undefined : ir.assignment(local, ir.field(outcome, "count"));
  return ir.sequence(replace, count, ir.field(outcome, "text"));
}

function lowerNamed(named: readonly Binding[], context: Context): ir.Expression {
  const seen = new Set<string>();
  for (const { name, span } of named) {
    if (seen.has(name)) report(context, span, "bad-argument", `the parameter "${name}" is given twice`);
    seen.add(name);
  }
  return ir.record(lowerBindings(named, context));
}

const namesOnly = (named: readonly Binding[]): Record<string, null> =>
  Object.fromEntries(named.map(({ name }) => [name, null]));

/** An engine has the plug-in's definition at hand, so it need not wait for the render to check a call. */
function checkEarly(context: Context, span: Span, check: () => void): void {
  try {
    check();
  } catch (error) {
    if (!(error instanceof TemplateError)) throw error;
    context.unit.report(placeAt(span, error));
  }
}

function lowerCustomCall({ name, span, args, named }: Call, context: Context): ir.Expression {
  const { unit } = context;
  unit.usePlugin("functions", name, span, FUNCTIONS.keys());
  const plugin = member(unit.options.plugins.functions, name) as EzcFunction | undefined;
  if (plugin?.parameters) checkEarly(context, span, () => arrangeArguments(name, plugin, args, namesOnly(named)));
  const values = ir.list(args.map((arg) => lowerExpression(arg, context)));
  return helpers.callFunction(name, values, ...(named.length > 0 ? [lowerNamed(named, context)] : []));
}

export function lowerCustomBlock(node: CustomBlock, context: Context): ir.Block {
  const { name, span, start, named, isPaired } = node;
  const { unit } = context;
  unit.usePlugin("blocks", name, span, TAGS.keys());
  const plugin = member(unit.options.plugins.blocks, name) as EzcBlock | undefined;
  if (plugin)
    checkEarly(context, span, () => gatherParameters(name, plugin, namesOnly(named), start ? [null] : [], isPaired));
  const content = ir.local("content");
  const args = [lowerNamed(named, context), ir.list(start ? [lowerExpression(start, context)] : [])];
  const call = helpers.callBlock(name, ...args, ...(isPaired ? [content] : []));
  return [
    ...(isPaired ? lowerAside(node, content, false, context) : []),
    ...write(ir.print(span, call, "none"), context),
  ];
}
