import type * as ir from "../ir/index.ts";
import { blocksOf, expressionsOf, operandsOf } from "../ir/walk.ts";

/** The shape of the data that the program reads. It errs towards accepting: what it cannot follow may be anything. */
export function inferShape(program: ir.Program): ir.Shape {
  if (program.shape) return program.shape;
  const data: ir.Shape = { fields: new Map() };
  // Statements are read in order, so a local stands for the part of the data that was last assigned to it.
  const held = new Map<ir.Local, readonly ir.Shape[]>();

  const passOn = (node: ir.Expression): void => {
    for (const shape of follow(node)) shape.open = true;
  };

  /** The parts of the data that the expression may give. */
  const follow = (node: ir.Expression): readonly ir.Shape[] => {
    switch (node.kind) {
      case "local":
        return held.get(node) ?? [];
      case "member": {
        const { key } = node;
        if (key.kind === "literal" && typeof key.value === "string" && !/^\d+$/.test(key.value)) {
          const name = key.value;
          return follow(node.object).map((shape) => fieldOf(shape, name));
        }
        break;
      }
      case "assign":
        held.set(node.target, follow(node.value));
        return follow(node.target);
      case "logical":
        return [...new Set([...follow(node.left), ...follow(node.right)])];
      case "conditional":
        passOn(node.test);
        return [...new Set([...follow(node.consequent), ...follow(node.alternate)])];
      case "call": {
        const [first, ...rest] = node.args;
        if (!first || !node.callee.traits.forwards) break;
        rest.forEach(passOn);
        const shapes = follow(first);
        const { converts } = node.callee.traits;
        if (converts) for (const shape of shapes) shape.converted = new Set(shape.converted).add(converts);
        return shapes;
      }
    }
    operandsOf(node).forEach(passOn);
    return [];
  };

  const read = (body: ir.Block): void => {
    for (const node of body) {
      if (node.kind === "print") for (const shape of follow(node.value)) shape.printed = true;
      else if (node.kind === "evaluate") follow(node.value);
      else if (node.kind === "each") held.set(node.value, follow(node.collection).map(itemsOf));
      else expressionsOf(node).forEach(passOn);
      blocksOf(node).forEach(read);
      if (node.kind === "capture") held.delete(node.target);
    }
  };
  for (const { params, body } of [program.main, ...(program.readers ?? [])]) {
    if (params[0]) held.set(params[0], [data]);
    read(body);
  }
  if (program.declares) data.open = false;
  for (const [name, required] of program.declares ?? []) fieldOf(data, name).required = required;
  return data;
}

function fieldOf(shape: ir.Shape, name: string): ir.Shape {
  shape.fields ??= new Map();
  const field = shape.fields.get(name) ?? {};
  shape.fields.set(name, field);
  return field;
}

function itemsOf(shape: ir.Shape): ir.Shape {
  shape.items ??= {};
  return shape.items;
}
