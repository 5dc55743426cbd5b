import * as ir from "../../ir/index.ts";
import { didYouMean, errorAt } from "../../source/diagnostics.ts";
import { BUILT_IN_NAMES, builtIn } from "./built-ins.ts";
import type { BlocksOptions } from "./options.ts";
import type { Rules } from "./rules.ts";
import type { Argument, Call, Placeholder } from "./syntax.ts";

type ValueFor = (placeholder: Placeholder) => ir.Expression;

/** A call goes to the user's plug-in, or else to a built-in. Failing both, Sigma prints its first argument and IT nothing. */
export function lowerCall(unit: ir.Unit<BlocksOptions>, rules: Rules, call: Call, valueFor: ValueFor): ir.Block {
  const { span, name, args } = call;
  const [first = []] = args;
  const partsOf = (argument: Argument): ir.Operand[] =>
    argument.map((part) => (part.kind === "text" ? part.text : valueFor(part)));
  const joined = (argument: Argument): ir.Expression => ir.php.concat(...partsOf(argument));

  const { functions } = unit.options.plugins;
  if (ir.hasPlugin(unit.options, "functions", name) && unit.usePlugin("functions", name, span)) {
    return [ir.print(span, ir.core.callPlugin("functions", name, ...args.map(joined)))];
  }

  const isLive = rules.calls === "live";
  const known = isLive ? builtIn(name, unit.options) : undefined;
  if (known && "escaper" in known) return partsOf(first).map((part) => ir.print(span, part, known.escaper));
  if (known) return [ir.print(span, known.call(joined(first), ...known.extra), "none")];

  const reason = `there is no function "${name}", so ${isLive ? "its first argument" : "nothing"} is printed`;
  const hint = didYouMean(name, [...Object.keys(functions ?? {}), ...(isLive ? BUILT_IN_NAMES : [])]);
  unit.warn(errorAt(span, "unknown-plugin", reason, hint ?? "add it to plugins.functions"));
  if (!isLive) return [];
  return first.map((part) => (part.kind === "text" ? ir.text(span, part.text) : ir.print(span, valueFor(part))));
}
