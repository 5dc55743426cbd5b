import type { Shape } from "../../ir/index.ts";
import type { Rules } from "./rules.ts";
import { type Block, childrenOf, placeholdersOf } from "./syntax.ts";

/** A row may set its own block's placeholders and those of every block inside it. */
export function shapeOf(template: Block, { names }: Rules): Shape {
  const describe = ({ body }: Block): { row: Shape; settable: Set<string> } => {
    const row: Shape = { fields: new Map() };
    const settable = new Set(placeholdersOf(body).map(({ name }) => name));
    const blocks = new Map<string, Shape>();
    for (const child of childrenOf(body)) {
      const inner = describe(child);
      for (const name of inner.settable) settable.add(name);
      // Two loops of one name may read different keys of the same rows.
      const items = blocks.has(child.name) ? { fields: new Map() } : inner.row;
      blocks.set(child.name, { items, container: "OneOrMany", type: "boolean" });
    }
    for (const name of settable) {
      fieldOf(row, name).printed = true;
      if (names === "paths" && name.includes(".")) name.split(".").reduce(fieldOf, row).printed = true;
    }
    for (const [name, rows] of blocks) row.fields?.set(name, rows);
    return { row, settable };
  };
  return describe(template).row;
}

function fieldOf(shape: Shape, name: string): Shape {
  shape.fields ??= new Map();
  const field = shape.fields.get(name) ?? {};
  shape.fields.set(name, field);
  return field;
}
