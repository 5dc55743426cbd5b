import { createRequire } from "node:module";
import type * as Acorn from "acorn";
import type * as js from "estree";
import * as ir from "../../ir/index.ts";
import { errorAt } from "../../source/diagnostics.ts";
import { partOf, type Span, textOf } from "../../source/source.ts";
import type { PaxOptions } from "./options.ts";
import type { Code } from "./passage.ts";
import { helpers } from "./runtime.ts";

const HEAD = "(function (echo, data) {";

/** A PAXJS block becomes a function of the module, with its own positions. */
export function lowerScript(unit: ir.Unit<PaxOptions>, { span, tag }: Code, data: ir.Expression): ir.Block {
  if (unit.options.scripts !== true) {
    const hint = "set scripts: true if you trust the template";
    unit.report(errorAt(tag, "unsupported", "a PAXJS block can run any code, so it is not allowed", hint));
    return [];
  }
  const escapes = unit.options.escape === "html";
  const code = parseBlock(span);
  visit(code, (node) => {
    const offset = Math.min(Math.max(node.start - HEAD.length, 0), span.end - span.start);
    node.start = span.start + offset;
    if (node.type === "MetaProperty" && node.meta.name === "import") {
      throw errorAt(partOf(span, offset, offset), "unsupported", "a PAXJS block has no import.meta");
    }
    if (escapes && node.type === "CallExpression" && node.callee.type === "Identifier" && node.callee.name === "echo") {
      node.arguments = node.arguments.map((argument) =>
        argument.type === "SpreadElement" ? argument : asMarkup(argument),
      );
    }
  });
  const script: ir.Script = { kind: "script", code, source: span.source, span: tag };
  return [ir.print(tag, helpers.runScript(script, data, escapes), "none")];
}

function parseBlock(span: Span): js.FunctionExpression {
  const acorn: typeof Acorn = createRequire(import.meta.url)("acorn");
  const code = textOf(span);
  const faultAt = (position: number, reason: string): Error => {
    const offset = Math.min(position - HEAD.length, code.length);
    return errorAt(partOf(span, offset, offset), "syntax", `in JavaScript: ${reason}`);
  };
  let program: js.Program;
  try {
    program = acorn.parse(`${HEAD}${code}\n})`, { ecmaVersion: 2023, sourceType: "module" }) as js.Program;
  } catch (error) {
    if (!(error instanceof SyntaxError && "pos" in error)) throw error;
    throw faultAt(Number(error.pos), error.message.replace(/ \(\d+:\d+\)$/, ""));
  }
  const [statement, second] = program.body;
  if (!second && statement?.type === "ExpressionStatement" && statement.expression.type === "FunctionExpression") {
    return statement.expression;
  }
  throw faultAt(HEAD.length, "a bracket is closed that was not opened");
}

/** Children first, so that nodes which `action` adds are not visited. */
function visit(value: unknown, action: (node: js.Node & { start: number }) => void): void {
  if (typeof value !== "object" || value === null) return;
  for (const child of Object.values(value)) visit(child, action);
  if ("type" in value && "start" in value) action(value as js.Node & { start: number });
}

const isString = (node: js.Node): node is js.Literal & { value: string } =>
  node.type === "Literal" && typeof node.value === "string";

/** Text written in an argument of `echo` is markup and its values are data: `"<b>" + name` goes to `echo.html`. */
function asMarkup(node: js.Expression): js.Expression {
  if (node.type === "ConditionalExpression") {
    return { ...node, consequent: asMarkup(node.consequent), alternate: asMarkup(node.alternate) };
  }
  if (isString(node)) return markup([node.value], []);
  if (node.type === "TemplateLiteral") {
    return markup(
      node.quasis.map(({ value }) => value.cooked ?? ""),
      node.expressions.map(asMarkup),
    );
  }
  // `+` joins text only from the first string on: in `a + b + "px"`, the sum stays a sum.
  if (node.type !== "BinaryExpression" || node.operator !== "+") return node;
  const sides = [asMarkup(node.left as js.Expression), asMarkup(node.right)];
  return sides.some(isMarkup) ? markup(["", "", ""], sides) : node;
}

const ECHO_HTML: js.MemberExpression = {
  type: "MemberExpression",
  object: { type: "Identifier", name: "echo" },
  property: { type: "Identifier", name: "html" },
  computed: false,
  optional: false,
};

function isMarkup(node: js.Expression): boolean {
  return node.type === "CallExpression" && node.callee === ECHO_HTML;
}

function markup(strings: readonly string[], values: readonly js.Expression[]): js.Expression {
  const elements = strings.map((value): js.Literal => ({ type: "Literal", value }));
  return {
    type: "CallExpression",
    callee: ECHO_HTML,
    arguments: [{ type: "ArrayExpression", elements }, ...values],
    optional: false,
  };
}
