import * as ir from "../../../ir/index.ts";
import { errorAt } from "../../../source/diagnostics.ts";
import { templateId } from "../resources.ts";
import {
  type Attributes,
  type BinaryOperator,
  constantText,
  type Expression,
  type Modifier,
  type Special,
  type UnaryOperator,
} from "../syntax/tree.ts";
import { lowerAssignment, lowerStep } from "./assignment.ts";
import { type Context, getVariable } from "./context.ts";
import { lowerModifier } from "./modifier.ts";
import { lowerOutput } from "./print.ts";
import { smarty } from "./runtime.ts";

const { php, core } = ir;

/** The release whose behaviour this follows, as `$smarty.version` gives it. */
const VERSION = "5.8.4";

const UNARY: Readonly<Record<UnaryOperator, ir.UnaryOperation>> = {
  ...ir.PHP_PREFIXES,
  odd: (operand) => ir.conditional(php.modulo(operand, 2), 1, 0),
};

const BINARY: Readonly<Record<BinaryOperator, ir.Operation>> = {
  ...ir.PHP_OPERATORS,
  "??": (left, right) => ir.logical(left, "??", right),
  "?:": ir.phpElvis,
  in: (left, right) => php.in_array(left, php.toArray(right)),
  matches: (left, right) => php.preg_match(right, left),
};

export function lowerExpression(context: Context, node: Expression): ir.Expression {
  const lower = (operand: Expression): ir.Expression => lowerExpression(context, operand);
  switch (node.kind) {
    case "literal":
      return ir.literal(node.value);
    case "variable":
      return ir.spanned(node.span, getVariable(context, lowerName(context, node.name)));
    case "constant": {
      const builtIn = ir.PHP_CONSTANTS.get(constantText(node.name) ?? "");
      if (builtIn !== undefined) return ir.literal(builtIn);
      const given = ir.member(ir.member(core.renderContext(), "const"), lowerName(context, node.name));
      return node.otherwise === undefined ? given : ir.logical(given, "??", node.otherwise);
    }
    case "defined":
      return smarty.findConstant(node.name);
    case "special":
      return lowerSpecial(context, node.name);
    case "context":
      return ir.member(core.renderContext(), node.name);
    case "class":
      return smarty.findClass(node.name);
    case "classOf":
      return smarty.classOf(lower(node.value));
    case "element":
      return lowerElement(context, node, php.element.export);
    case "property":
      return node.object.kind === "classOf"
        ? smarty.classConstant(lower(node.object.value), lowerName(context, node.name))
        : ir.member(lower(node.object), lowerName(context, node.name));
    case "method": {
      const call = /^(format|getTimestamp)$/.test(constantText(node.name) ?? "")
        ? smarty.callDateMethod
        : core.callMethod;
      return call(lower(node.object), lowerName(context, node.name), ir.list(node.args.map(lower)));
    }
    case "call":
      return lowerModifier(context, node, lowerArguments(context, node));
    case "array":
      return ir.phpArray(node.entries.map(({ key, value }) => [key && lower(key), lower(value)]));
    case "join":
      return php.concat(...node.parts.map(lower));
    case "output":
      return lowerOutput(context, node.body, node.span);
    case "unary":
      return UNARY[node.operator](lower(node.operand));
    case "binary":
      return BINARY[node.operator](
        node.operator === "??" ? lowerIfSet(context, node.left) : lower(node.left),
        lower(node.right),
      );
    case "ternary":
      return ir.conditional(php.toBool(lower(node.test)), lower(node.yes), lower(node.no));
    case "instanceof":
      return php.isInstance(lower(node.operand), lowerName(context, node.name));
    case "step":
      return lowerStep(context, node);
    case "assignment":
      return lowerAssignment(context, node);
  }
}

function lowerElement(context: Context, node: Expression & { kind: "element" }, read: ir.RuntimeExport): ir.Expression {
  if (!node.key) throw errorAt(node.span, "syntax", "`[]` can only be assigned to");
  const [object, key] = [lowerExpression(context, node.object), lowerExpression(context, node.key)];
  return ir.isNameKey(key) ? ir.member(object, key) : ir.memberVia(read, object, key);
}

/** The value as `isset` and `??` see it: a string has nothing past its end. */
function lowerIfSet(context: Context, node: Expression): ir.Expression {
  return node.kind === "element"
    ? lowerElement(context, node, php.elementIfSet.export)
    : lowerExpression(context, node);
}

export function lowerArguments(context: Context, { name, args }: Modifier): ir.Expression[] {
  return args.map((arg) => (name.toLowerCase() === "isset" ? lowerIfSet : lowerExpression)(context, arg));
}

/** The name of a variable, a property or a template: always a string, and a literal wherever it can be. */
export function lowerName(context: Context, node: Expression): ir.Expression {
  const known = constantText(node);
  return known === undefined ? core.toText(lowerExpression(context, node)) : ir.literal(known);
}

export function lowerAttributes(context: Context, attributes: Attributes): Map<string, ir.Expression> {
  return new Map(Array.from(attributes, ([name, value]) => [name, lowerExpression(context, value)]));
}

function lowerSpecial({ lowering, running, file }: Context, name: Special): ir.Expression {
  const { source } = running.file;
  const [open, close] = lowering.unit.options.delimiters ?? ["{", "}"];
  switch (name) {
    case "now":
      return php.time();
    case "capture":
      return smarty.captures();
    case "ldelim":
      return ir.literal(open);
    case "rdelim":
      return ir.literal(close);
    case "version":
      return ir.literal(VERSION);
    case "current_dir":
      return ir.literal(file.source.name.replace(/\/?[^/]*$/, "") || ".");
    case "template":
      return ir.literal(running.isIncluded && source.path ? `file:${source.name}` : templateId(source));
  }
}
