import * as ir from "../../../ir/index.ts";
import { errorAt } from "../../../source/diagnostics.ts";
import { textOf } from "../../../source/source.ts";
import { helpers } from "../runtime.ts";
import { inPlace, type Place, placeOf } from "./assignment.ts";
import type { Context } from "./context.ts";
import { lowerExpression } from "./expression.ts";
import { literalText, lowerMarkup } from "./strings.ts";
import type { Call, Expression } from "./syntax.ts";

const { php } = ir;
const library = php as unknown as Readonly<Record<string, ir.CallBuilder>>;

/** With one argument, they print. */
export const DUMPING: readonly string[] = ["print_r", "var_export"];
/** What they give is made of their arguments' characters, so markup in those stays markup. */
const REARRANGING: ReadonlySet<string> = new Set(
  `implode join explode nl2br str_repeat str_pad wordwrap chunk_split number_format trim ltrim rtrim substr mb_substr
  substr_replace str_replace str_ireplace strtr preg_replace strtolower strtoupper mb_strtolower mb_strtoupper ucfirst
  lcfirst ucwords stripslashes strval strstr`.split(/\s+/),
);
/** They put their arguments into an array. */
const STORING: readonly string[] = ["array_fill", "array_fill_keys", "array_pad"];
const FORMATTING: readonly string[] = ["sprintf", "vsprintf"];
const DATING: readonly string[] = ["date", "gmdate", "strftime"];
const ESCAPING: readonly string[] = ["htmlspecialchars", "htmlentities"];
const SORTING: readonly string[] = ["sort", "rsort", "asort", "arsort", "ksort", "krsort", "natsort", "natcasesort"];

type Change = (place: Place, rest: readonly ir.Expression[]) => ir.Expression[];

const taking =
  (pick: ir.CallBuilder, ...slice: number[]): Change =>
  (place) => {
    const taken = ir.local("taken");
    const item = ir.conditional(php.count(place.value), pick(place.value), null);
    return [ir.assignment(taken, item), place.write(php.array_slice(place.value, ...slice)), taken];
  };

/** The functions that change their first argument. Each gives the steps, and last the result. */
const CHANGES: ReadonlyMap<string, Change> = new Map<string, Change>([
  ...SORTING.map((name): [string, Change] => [
    name,
    (place, rest) => [place.write((library[name] as ir.CallBuilder)(place.value, ...rest)), ir.literal(true)],
  ]),
  ["array_push", (place, rest) => [php.count(place.write(rest.reduce(appended, place.value)))]],
  ["array_unshift", (place, rest) => [php.count(place.write(php.array_merge(ir.list(rest), place.value)))]],
  ["array_pop", taking(php.end, 0, -1)],
  ["array_shift", taking(php.reset, 1)],
]);

function appended(array: ir.Expression, item: ir.Expression): ir.Expression {
  return php.withElement(array, undefined, item);
}

/** The name, in lower case as PHP's own functions have it, where the call is not to one of the user's. */
export function libraryName({ what }: Call, { unit }: Context): string | undefined {
  if (what.kind !== "name" || ir.hasPlugin(unit.options, "functions", what.name)) return undefined;
  return what.name.replace(/^\\/, "").toLowerCase();
}

export function lowerCall(node: Call, context: Context): ir.Expression {
  const { what } = node;
  const forUser = (argument: Expression): ir.Expression => helpers.unwrap(lowerExpression(argument, context));
  if (what.kind === "propertylookup" && what.offset.kind === "identifier") {
    return ir.core.callMethod(
      lowerExpression(what.what, context),
      what.offset.name,
      ir.list(node.arguments.map(forUser)),
    );
  }
  if (what.kind !== "name")
    return context.refuse(what, what.kind === "variable" ? "a computed function name" : undefined);
  const lowered = lowerLibraryCall(libraryName(node, context) ?? "", node, context);
  if (lowered) return lowered;
  context.unit.usePlugin("functions", what.name, context.spanOf(what), ir.PHP_FUNCTIONS.keys());
  return ir.core.callPlugin("functions", what.name, ...node.arguments.map(forUser));
}

/** Undefined where PHP's library has no such function. */
export function lowerLibraryCall(name: string, node: Call, context: Context): ir.Expression | undefined {
  const [first, ...rest] = node.arguments;
  const plain = (argument: Expression): ir.Expression => lowerExpression(argument, context);
  const markup = (argument: Expression): ir.Expression => lowerMarkup(argument, context);

  const change = CHANGES.get(name);
  if (change && first) {
    const place = placeOf(first, context);
    return inPlace(place, ...change(place, rest.map(markup)));
  }
  if (name === "printf" || (DUMPING.includes(name) && rest.length === 0))
    return context.refuse(node, `${name} inside an expression`);
  if ((name === "preg_match" || name === "preg_match_all") && rest.length > 1)
    return rest[2] ? context.refuse(rest[2], `a flag of ${name}`) : lowerMatch(name, node, context);
  if (first) checkPointer(name, first, context);

  const signature = ir.PHP_FUNCTIONS.get(name);
  const call = library[name];
  if (!signature || !call) return undefined;
  const { length } = node.arguments;
  if (length < signature.minArgs || length > signature.maxArgs) {
    const wanted = length < signature.minArgs ? `at least ${signature.minArgs}` : `at most ${signature.maxArgs}`;
    context.unit.report(
      errorAt(context.spanOf(node), "bad-argument", `${name}() takes ${wanted} arguments, not ${length}`),
    );
    return ir.literal(null);
  }

  if (context.escapes && REARRANGING.has(name))
    return helpers.keepingMarkup(call.export, ...node.arguments.map(markup));
  if (context.escapes && FORMATTING.includes(name))
    return helpers.formatKeepingMarkup(call.export, ...node.arguments.map(markup));
  const args = node.arguments.map(STORING.includes(name) ? markup : plain);
  if (name === "sprintf") return php.formatPrintf(php.parsePrintfFormat(args[0]), ...args.slice(1));
  const hasLiteralFormat = DATING.includes(name) && first !== undefined && literalText(first) !== undefined;
  const result =
    name === "date" && hasLiteralFormat
      ? php.formatDate(php.parseDateFormat(args[0]), ...args.slice(1))
      : call(...args);
  return context.escapes && (hasLiteralFormat || ESCAPING.includes(name)) ? ir.core.raw(result) : result;
}

/** Arrays have no pointer here, so `key` and `current` always see the first item. That is wrong only after `end`. */
function checkPointer(name: string, array: Expression, context: Context): void {
  const span = context.spanOf(array);
  if (name === "end") context.atEnd.add(textOf(span));
  else if (name === "reset") context.atEnd.delete(textOf(span));
  else if ((name === "key" || name === "current") && context.atEnd.has(textOf(span))) {
    const hint = name === "key" ? "use array_key_last" : "use the result of end";
    context.unit.report(errorAt(span, "unsupported", `${name} after end cannot be compiled from PHP`, hint));
  }
}

/** A match that hands back its groups in its third argument. */
function lowerMatch(name: "preg_match" | "preg_match_all", node: Call, context: Context): ir.Expression {
  const [source, text, groups] = node.arguments as [Expression, Expression, Expression];
  const [pattern, subject] = [ir.local("pattern"), ir.local("subject")];
  const place = placeOf(groups, context);
  return inPlace(
    place,
    ir.assignment(pattern, lowerExpression(source, context)),
    ir.assignment(subject, lowerExpression(text, context)),
    place.write((name === "preg_match" ? php.firstMatch : php.allMatches)(pattern, subject)),
    php[name](pattern, subject),
  );
}
