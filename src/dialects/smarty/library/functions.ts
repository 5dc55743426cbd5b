import * as ir from "../../../ir/index.ts";
import { attributesOf, escapedUnlessWritten, expectOneOf, printOrAssign } from "./calls.ts";
import { lowerImage } from "./image.ts";
import { lowerMath } from "./math.ts";
import { library } from "./runtime.ts";
import type { BuiltInFunction, FunctionCall } from "./types.ts";

type Lowering = BuiltInFunction["lower"];

/** A tag that only turns its attributes into text. It needs one of `required`, if there are any. */
function plain(render: ir.CallBuilder, required: readonly string[], unescaped?: RegExp): Lowering {
  return (call: FunctionCall): ir.Expression => {
    if (required.length > 0) expectOneOf(call, ...required);
    return render(attributesOf(call, unescaped));
  };
}

function buttons(render: ir.CallBuilder, oldName: string): Lowering {
  return (call: FunctionCall): ir.Expression => {
    expectOneOf(call, "options", "values", oldName);
    return printOrAssign(call, render(attributesOf(call)), library.joinLines);
  };
}

function lowerCounter(call: FunctionCall): ir.Expression {
  const step = ir.local("counter");
  const given = call.attributes.get("assign");
  const variable = given?.kind === "literal" && given.value ? given : ir.field(step, "variable");
  return ir.sequence(
    ir.assignment(step, library.counter(attributesOf(call))),
    ir.logical(variable, "&&", call.assign(variable, ir.field(step, "count"))),
    ir.field(step, "text"),
  );
}

function lowerCycle(call: FunctionCall): ir.Expression {
  const { attributes } = call;
  const args = ["name", "values", "delimiter", "reset", "advance"].map((name) => attributes.get(name));
  const next = library.cycle(...args.slice(0, Math.max(args.findLastIndex(Boolean) + 1, 2)));
  const name = attributes.get("assign");
  const print = attributes.get("print");
  if (!name && !print) return escapedUnlessWritten(call, next, "values");
  const value = ir.local("cycle");
  return ir.sequence(
    ir.assignment(value, next),
    name && call.assign(name, value),
    name ? "" : ir.conditional(ir.php.toBool(print), escapedUnlessWritten(call, value, "values"), ""),
  );
}

function lowerTextFormat(call: FunctionCall): ir.Expression {
  const text = library.textFormat(attributesOf(call), call.content);
  // The body has been escaped already.
  const isMarkup = call.unit.options.escape === "html" && call.attributes.has("assign");
  return printOrAssign(call, isMarkup ? ir.core.raw(text) : text);
}

const SELECT_TEXTS = /^(prefix|field_array|\w+_empty)$/;

export const FUNCTIONS: ReadonlyMap<string, BuiltInFunction> = new Map<string, BuiltInFunction>([
  ["counter", { lower: lowerCounter }],
  ["cycle", { lower: lowerCycle }],
  ["html_checkboxes", { lower: buttons(library.htmlCheckboxes, "checkboxes") }],
  ["html_image", { lower: lowerImage }],
  ["html_options", { lower: plain(library.htmlOptions, ["options", "values"], /^(name|class|id)$/) }],
  ["html_radios", { lower: buttons(library.htmlRadios, "radios") }],
  ["html_select_date", { lower: plain(library.htmlSelectDate, [], SELECT_TEXTS) }],
  ["html_select_time", { lower: plain(library.htmlSelectTime, [], SELECT_TEXTS) }],
  ["html_table", { lower: plain(library.htmlTable, ["loop"], /^(loop|cols|caption|trailpad)$/) }],
  ["mailto", { lower: plain(library.mailto, ["address"]) }],
  ["math", { lower: lowerMath }],
  ["textformat", { lower: lowerTextFormat, isBlock: true }],
]);
