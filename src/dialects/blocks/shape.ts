import type { Shape } from "../../ir/index.ts";
import type { Rules } from "./rules.ts";
import { type Block, childrenOf, placeholdersOf } from "./syntax.ts";

/** A row may set its own block's placeholders and those of every block inside it. */
export function shapeOf(template: Block, { names, inheritsRows }: Rules): Shape {
  const describe = ({ body }: Block): { row: Shape; settable: Set<string>; blocks: Map<string, Shape> } => {
    const row: Shape = { fields: new Map() };
    const settable = new Set(placeholdersOf(body).map(({ name }) => name));
    const blocks = new Map<string, Shape>();
    // Two loops of one name may read different keys of the same rows.
    const addBlock = (name: string, items: Shape): unknown =>
      blocks.set(name, {
        items: blocks.has(name) ? { fields: new Map() } : items,
        container: "OneOrMany",
        type: "boolean",
      });
    for (const child of childrenOf(body)) {
      const inner = describe(child);
      for (const name of inner.settable) settable.add(name);
      addBlock(child.name, inner.row);
      if (inheritsRows) for (const [name, { items = {} }] of inner.blocks) addBlock(name, items);
    }
    for (const name of settable) {
      fieldOf(row, name).printed = true;
      if (names === "paths" && name.includes(".")) name.split(".").reduce(fieldOf, row).printed = true;
    }
    for (const [name, rows] of blocks) row.fields?.set(name, rows);
    return { row, settable, blocks };
  };
  return describe(template).row;
}

function fieldOf(shape: Shape, name: string): Shape {
  shape.fields ??= new Map();
  const field = shape.fields.get(name) ?? {};
  shape.fields.set(name, field);
  return field;
}
