import * as ir from "../../../ir/index.ts";
import { errorAt, within } from "../../../source/diagnostics.ts";
import { FUNCTIONS } from "../library/index.ts";
import { takesTemplate } from "../plugins.ts";
import { isDefinedUnderRoots } from "../shared-functions.ts";
import { TAG_NAMES } from "../syntax/tags.ts";
import { type Body, literal, type Modifier, type Plugin } from "../syntax/tree.ts";
import { type Context, emit, handOn, hold, setVariable } from "./context.ts";
import { lowerAttributes, lowerExpression } from "./expression.ts";
import { FETCH } from "./fetch.ts";
import { lowerCall } from "./function.ts";
import { lowerModifier } from "./modifier.ts";
import { smarty } from "./runtime.ts";
import { lowerBody } from "./statement.ts";
import { refuse } from "./template.ts";

/** Tags of Smarty's that reach outside the template, with what to do instead. A plug-in may take their names. */
const PHP_ONLY: ReadonlyMap<string, string> = new Map([
  ["debug", "print a variable with |debug_print_var or |json_encode"],
  ["include_php", "move the code to a plug-in"],
  ["insert", "call a function plug-in, with the nocache flag"],
  ["php", "move the code to a plug-in"],
]);

export function lowerPlugin(context: Context, node: Plugin): void {
  const { span, name, body } = node;
  const { lowering } = context;
  const kind = body ? "blocks" : "functions";
  const given = ir.hasPlugin(lowering.unit.options, kind, name);
  const builtIn = given ? undefined : name === "fetch" ? FETCH : FUNCTIONS.get(name);
  if (!given && !builtIn && callsSharedFunction(context, node)) {
    const variables = new Map([...node.attributes].filter(([key]) => key !== "assign" && key !== "name"));
    lowerCall(context, {
      ...node,
      kind: "call",
      name: literal(name),
      variables,
      assign: node.attributes.get("assign"),
    });
    return;
  }
  const attributes = lowerAttributes(context, node.attributes);
  if (builtIn) {
    const assign = (variable: ir.Expression, value: ir.Expression): ir.Expression =>
      setVariable(context, variable, value);
    const content = body && { content: captureBody(context, node, body) };
    const output = within(span, () => builtIn.lower({ unit: lowering.unit, span, attributes, assign, ...content }));
    printResult(context, node, output);
    return;
  }
  if (!given && PHP_ONLY.has(name)) {
    const error = errorAt(span, "unsupported", `the tag "${name}" works only in PHP`, PHP_ONLY.get(name));
    // Smarty compiles `{debug}`, and templates keep it behind a switch.
    if (name !== "debug") throw error;
    refuse(context, span, [error]);
    return;
  }
  lowering.usePlugin(kind, name, span, [...TAG_NAMES, ...FUNCTIONS.keys(), ...lowering.survey.functions.keys()]);

  const takes = takesTemplate(lowering.unit, kind, name);
  const live = context.hole?.scope === context.scope ? [context.hole.live] : [];
  const template = takes === "no" ? [] : [smarty.templateObject(handOn(context), context.file.source.name, ...live)];
  // Through the template object it may render other templates.
  lowering.findsTemplates ||= takes === "yes";
  const params = ir.record(attributes);
  if (body) lowerBlockCall(context, node, body, [params, ...template]);
  else printResult(context, node, ir.core.callPlugin(kind, name, smarty.ownParams(params), ...template));
}

/** Whether the tag calls a template function of another file. Smarty needs that one to have run before this one starts. */
function callsSharedFunction({ lowering, file }: Context, { span, name, body, modifiers }: Plugin): boolean {
  if (body || modifiers.length > 0) return false;
  const definitions = lowering.survey.functions.get(name);
  if (!definitions) return isDefinedUnderRoots(lowering.unit, name);
  if (file !== lowering.entry && definitions.some((defined) => defined.file !== file)) return true;
  throw errorAt(span, "undefined", `the template function "${name}" is not defined yet`, "use the tag `call`");
}

function lowerBlockCall(context: Context, node: Plugin, body: Body, args: readonly ir.Expression[]): void {
  const { span, name } = node;
  const call = hold(context, span, name, smarty.prepareBlock(name, ...args));
  emit(context, ir.print(span, smarty.openBlock(call), "none"));
  const turn = { ...context, out: [] };
  printResult(turn, node, smarty.closeBlock(call, captureBody(turn, node, body)));
  emit(context, ir.repeat(span, { test: ir.field(ir.field(call, "repeat"), "value") }, turn.out));
}

function captureBody(context: Context, { span }: Plugin, body: Body): ir.Local {
  const content = ir.local("content");
  emit(context, ir.capture(span, content, lowerBody(context, body, { isCertain: false })));
  return content;
}

/** What a plug-in returns is markup, so it is never escaped. */
function printResult(context: Context, { span, modifiers }: Plugin, result: ir.Expression): void {
  const modify = (input: ir.Expression, modifier: Modifier): ir.Expression =>
    lowerModifier(context, modifier, [input, ...modifier.args.map((arg) => lowerExpression(context, arg))]);
  emit(context, ir.print(span, modifiers.reduce(modify, result), "none"));
}
