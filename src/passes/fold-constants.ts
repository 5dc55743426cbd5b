import { beginRender, endRender } from "../../runtime/render.ts";
import { RUNTIME_VERSION, type TemplateSettings } from "../../runtime/template.ts";
import { isDroppable, typeOf } from "../ir/facts.ts";
import * as ir from "../ir/index.ts";
import { OPERATORS } from "../ir/operators.ts";
import { countAssignments, mapBlock, mapOperands, mapParts } from "../ir/walk.ts";

/** A larger result is computed while rendering rather than stored in the module. */
const LARGEST_CONSTANT = 4096;

/** Tight limits stop a call such as `range(1, 1e9)` before it builds a result that could not be stored anyway. */
const FOLDING: TemplateSettings = {
  runtime: RUNTIME_VERSION,
  name: "",
  limits: { loopTurns: LARGEST_CONSTANT, outputSize: 16 * LARGEST_CONSTANT },
};

const CONVERSIONS = new Map<unknown, ir.ValueType>([
  [ir.php.toBool.export.value, "boolean"],
  [ir.php.toNumber.export.value, "number"],
  [ir.php.toFloat.export.value, "number"],
  [ir.core.toText.export.value, "string"],
]);

/** Computes what the template alone decides, and removes the branches that cannot run. */
export function foldConstants(routine: ir.Routine): ir.Block {
  const assignments = countAssignments(routine);
  const known = new Map<ir.Local, ir.Literal>();

  const fold = (original: ir.Expression): ir.Expression => {
    if (original.kind === "local") return known.get(original) ?? original;
    const node = mapOperands(original, fold);
    if (node.kind === "assign" && node.value.kind === "literal" && assignments.get(node.target) === 1) {
      known.set(node.target, node.value);
    }
    return simplify(node);
  };
  const foldBlock = (body: ir.Block): ir.Block =>
    mapBlock(body, (original) => {
      const node = mapParts(original, fold, foldBlock);
      return node.kind === "if" ? pruneBranches(node) : node;
    });
  return foldBlock(routine.body);
}

function pruneBranches(node: ir.If): ir.Statement | ir.Block {
  const branches: ir.Branch[] = [];
  let { otherwise } = node;
  for (const branch of node.branches) {
    if (branch.test.kind !== "literal") branches.push(branch);
    else if (branch.test.value) {
      otherwise = branch.body;
      break;
    }
  }
  return branches.length > 0 ? ir.choose(node.span, branches, otherwise) : otherwise;
}

function simplify(node: ir.Expression): ir.Expression {
  switch (node.kind) {
    case "not":
      if (node.operand.kind === "literal") return ir.literal(!node.operand.value);
      return node.operand.kind === "not" && typeOf(node.operand.operand) === "boolean" ? node.operand.operand : node;
    case "binary":
      return compute(node, OPERATORS[node.operator], [node.left, node.right]);
    case "logical": {
      if (node.left.kind !== "literal") return node;
      const { value } = node.left;
      const goesOn =
        node.operator === "??" ? value === null || value === undefined : !value === (node.operator === "||");
      return goesOn ? node.right : node.left;
    }
    case "conditional":
      if (node.test.kind !== "literal") return node;
      return node.test.value ? node.consequent : node.alternate;
    case "sequence": {
      const items = node.items.filter((item, index) => index === node.items.length - 1 || !isDroppable(item));
      return items.length > 1 ? { ...node, items } : ir.expression(items[0]);
    }
    // An empty list or record stays fresh: runtime helpers fill such objects.
    case "list":
      return node.items.length > 0 ? compute(node, Array.of, node.items) : node;
    case "record": {
      const build = (...values: unknown[]): object =>
        Object.fromEntries(node.entries.map(([key], index) => [key, values[index]]));
      const values = node.entries.map(([, value]) => value);
      return values.length > 0 ? compute(node, build, values) : node;
    }
    case "field":
      return compute(node, (object: Record<string, unknown>, key: string) => object[key], [node.object, node.key]);
    case "member":
      return node.read.traits.pure ? compute(node, node.read.value, [node.object, node.key, ...node.extra]) : node;
    case "call": {
      const [first] = node.args;
      const conversion = CONVERSIONS.get(node.callee.value);
      if (first && conversion && typeOf(first) === conversion) return first;
      return node.callee.traits.pure ? compute(node, node.callee.value, node.args) : node;
    }
    default:
      return node;
  }
}

function compute(node: ir.Expression, operation: unknown, operands: readonly ir.Expression[]): ir.Expression {
  const values: unknown[] = [];
  for (const operand of operands) {
    if (operand.kind !== "literal" && operand.kind !== "runtime") return node;
    values.push(operand.value);
  }
  const outer = beginRender(FOLDING, undefined);
  try {
    const result: unknown = Reflect.apply(operation as () => unknown, undefined, values);
    return sizeAsConstant(result) <= LARGEST_CONSTANT ? ir.literal(result as ir.Constant) : node;
  } catch {
    // The fault belongs to the render that gets here, and perhaps none does.
    return node;
  } finally {
    endRender(outer);
  }
}

/** Roughly the characters that it takes in a module; infinite where it cannot be written there. */
function sizeAsConstant(value: unknown): number {
  if (typeof value === "string") return value.length;
  if (value instanceof RegExp) return value.global || value.sticky ? Number.POSITIVE_INFINITY : value.source.length;
  if (value === null || value === undefined || typeof value === "number" || typeof value === "boolean") return 4;
  const prototype: unknown = Object.getPrototypeOf(value);
  if (![Array.prototype, Map.prototype, Object.prototype].includes(prototype as object))
    return Number.POSITIVE_INFINITY;
  let size = 2;
  for (const item of value instanceof Map || Array.isArray(value) ? value.values() : Object.values(value)) {
    size += 2 + sizeAsConstant(item);
    if (size > LARGEST_CONSTANT) break;
  }
  return size;
}
