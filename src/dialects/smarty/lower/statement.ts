import * as ir from "../../../ir/index.ts";
import { recoverable } from "../../../source/diagnostics.ts";
import type { Body, Capture, If, Tag } from "../syntax/tree.ts";
import { assignTo } from "./assignment.ts";
import { lowerBlock, lowerRelative } from "./block.ts";
import { isLive, lowerHole } from "./caching.ts";
import { lowerConfigLoad } from "./config.ts";
import { type Context, collect, emit } from "./context.ts";
import { lowerExpression, lowerName } from "./expression.ts";
import { lowerForeach } from "./foreach.ts";
import { lowerCall } from "./function.ts";
import { lowerInclude } from "./include.ts";
import { lowerJump, lowerRange, lowerSection, lowerWhile } from "./loops.ts";
import { lowerPlugin } from "./plugin.ts";
import { lowerPrint } from "./print.ts";
import { smarty } from "./runtime.ts";

export function lowerBody(context: Context, body: Body, changes: Partial<Context> = {}): ir.Block {
  return collect(context, changes, (inner) => {
    for (const node of body) {
      if (node.kind !== "text") lowerReporting(inner, node);
      else if (node.text !== "") emit(inner, ir.text(node.span, node.text));
    }
  });
}

/** A fault in one tag does not hide those in the next. */
function lowerReporting(context: Context, node: Tag): void {
  try {
    if (isLive(context, node)) lowerHole(context, node.span, (inner) => lowerTag(inner, node));
    else lowerTag(context, node);
  } catch (error) {
    context.lowering.unit.report(recoverable(error));
  }
}

const LOWERINGS: { readonly [Kind in Tag["kind"]]: (context: Context, node: Tag & { kind: Kind }) => void } = {
  block: lowerBlock,
  break: lowerJump,
  call: lowerCall,
  capture: lowerCapture,
  child: lowerRelative,
  config: lowerConfigLoad,
  continue: lowerJump,
  evaluate: (context, { span, value }) => emit(context, ir.evaluate(span, lowerExpression(context, value))),
  foreach: lowerForeach,
  group: (context, { body, filters = context.filters }) => emit(context, lowerBody(context, body, { filters })),
  if: lowerIf,
  include: lowerInclude,
  parent: lowerRelative,
  plugin: lowerPlugin,
  print: lowerPrint,
  range: lowerRange,
  section: lowerSection,
  while: lowerWhile,
};

function lowerTag<Kind extends Tag["kind"]>(context: Context, node: Tag & { kind: Kind }): void {
  const lower: (context: Context, node: Tag & { kind: Kind }) => void = LOWERINGS[node.kind as Kind];
  lower(context, node);
}

function lowerIf(context: Context, node: If): void {
  // Tags inside a condition must run only when it is reached, so such a branch starts an `if` of its own in the `else`.
  const chains: { readonly before: ir.Block; readonly branches: ir.Branch[] }[] = [];
  for (const { span, test, body } of node.branches) {
    const before: ir.Statement[] = [];
    const lowered = ir.php.toBool(lowerExpression({ ...context, out: before }, test));
    if (before.length > 0 || chains.length === 0) chains.push({ before, branches: [] });
    chains.at(-1)?.branches.push({ span, test: lowered, body: lowerBody(context, body, { isCertain: false }) });
  }
  const otherwise = lowerBody(context, node.otherwise, { isCertain: false });
  emit(
    context,
    chains.reduceRight((rest, { before, branches }) => [...before, ir.choose(node.span, branches, rest)], otherwise),
  );
}

function lowerCapture(context: Context, { span, name, assign, append, body }: Capture): void {
  const output = ir.local("output");
  const run = (value: ir.Expression): void => emit(context, ir.evaluate(span, value));
  emit(context, ir.capture(span, output, lowerBody(context, body)));
  run(smarty.setCapture(lowerName(context, name), output));
  if (assign) run(assignTo(context, lowerName(context, assign), [], output));
  if (append) run(assignTo(context, lowerName(context, append), [undefined], output));
  if (context.hole) context.lowering.liveNames.add("$smarty.capture");
}
