import * as ir from "../../../ir/index.ts";
import { errorAt, within } from "../../../source/diagnostics.ts";
import { type Modifier as BuiltIn, MODIFIERS } from "../library/index.ts";
import type { Modifier } from "../syntax/tree.ts";
import type { Context } from "./context.ts";
import { smarty } from "./runtime.ts";

const ANY = Number.POSITIVE_INFINITY;

/** The modifiers that are part of the language rather than of its library. */
const INTRINSICS: ReadonlyMap<string, BuiltIn> = new Map<string, BuiltIn>([
  ["default", { minArgs: 1, maxArgs: ANY, lower: lowerDefault }],
  ["empty", { minArgs: 1, maxArgs: 1, lower: ([value]) => ir.not(ir.php.toBool(value)) }],
  [
    "isset",
    {
      minArgs: 1,
      maxArgs: ANY,
      lower: (args) => args.map((arg) => smarty.isSet(arg)).reduce((all, next) => ir.logical(all, "&&", next)),
    },
  ],
  ["noprint", { minArgs: 1, maxArgs: ANY, lower: () => ir.literal("") }],
  ["raw", { minArgs: 1, maxArgs: ANY, lower: ([value]) => ir.expression(value), isEscaped: () => true }],
]);

/** PHP's functions whose next argument is a reference. */
const FILLS_ARGUMENT: ReadonlySet<string> = new Set(["preg_match", "preg_replace", "str_replace"]);

function lowerDefault([value, ...fallbacks]: readonly ir.Expression[]): ir.Expression {
  const rest = fallbacks.length > 0 ? fallbacks : [ir.literal("")];
  return rest.reduce((given, fallback) => ir.logical(smarty.orDefault(given), "??", fallback), ir.expression(value));
}

/** The user's modifier of that name comes first. */
function builtInModifier({ lowering }: Context, name: string): BuiltIn | undefined {
  return ir.hasPlugin(lowering.unit.options, "modifiers", name)
    ? undefined
    : (INTRINSICS.get(name) ?? MODIFIERS.get(name));
}

/** Where every print is escaped, Smarty drops `|escape` and `|escape:"html"`. */
function isLeftToPrint({ lowering }: Context, builtIn: BuiltIn, args: readonly ir.Expression[]): boolean {
  return lowering.unit.options.escape === "html" && builtIn.isAutomatic?.(args) === true;
}

/** `args` starts with the value. */
export function lowerModifier(
  context: Context,
  { name, span }: Modifier,
  args: readonly ir.Expression[],
): ir.Expression {
  const { lowering, printing } = context;
  const builtIn = builtInModifier(context, name);
  if (!builtIn) {
    lowering.usePlugin("modifiers", name, span, [...INTRINSICS.keys(), ...MODIFIERS.keys()]);
    return ir.spanned(span, ir.core.callPlugin("modifiers", name, ...args));
  }
  const { minArgs, maxArgs } = builtIn;
  if (FILLS_ARGUMENT.has(name) && args.length > maxArgs) {
    const reason = `as in Smarty 5, ${name} cannot fill a variable, so its arguments after the first ${maxArgs} are ignored`;
    lowering.warn(errorAt(span, "bad-argument", reason, "use a modifier of your own that returns the value"));
    return lowerModifier(context, { name, span, args: [] }, args.slice(0, maxArgs));
  }
  if (args.length < minArgs || args.length > maxArgs) {
    const wanted = args.length < minArgs ? `at least ${minArgs}` : `at most ${maxArgs}`;
    throw errorAt(
      span,
      "bad-argument",
      `${name} takes ${wanted} arguments, counting the value, and has ${args.length}`,
    );
  }
  if (isLeftToPrint(context, builtIn, args)) {
    const reason = "automatic escaping makes this `escape` do nothing, and `nofilter` then prints the value unescaped";
    if (printing?.nofilter) lowering.warn(errorAt(span, "bad-argument", reason, "use escape:'force'"));
    return ir.expression(args[0]);
  }
  if (printing && builtIn.isEscaped?.(args)) printing.isEscaped = true;
  return within(span, () => builtIn.lower(args));
}

/** The `Escaper` that the modifier amounts to, so that the print can apply it while it writes. */
export function escaperOf(
  context: Context,
  { name }: Modifier,
  args: readonly ir.Expression[],
): ir.RuntimeExport | undefined {
  const builtIn = builtInModifier(context, name);
  return builtIn && args.length <= builtIn.maxArgs && !isLeftToPrint(context, builtIn, args)
    ? builtIn.escaper?.(args)
    : undefined;
}
