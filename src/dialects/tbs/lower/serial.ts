import * as ir from "../../../ir/index.ts";
import type { Block, Section } from "../layout/model.ts";
import type { Loop } from "./block.ts";
import { lowerSection } from "./records.ts";
import { either, type Row, type Scope, type Test } from "./scope.ts";

export interface Serial {
  readonly setup: ir.Block;
  /** Takes the current record. Once the section is full, or `mustEnd`, it prints it and runs `after`. */
  readonly turn: ir.Block;
}

/** A section that shows several records, one in each of its slots. */
export function lowerSerial(section: Section, loop: Loop, mustEnd: Test, after: ir.Block): Serial {
  const { block, cursor, scope, span } = loop;
  const filler = section.filler ?? block.sections.find((other) => other.filler)?.filler;
  const filled = ir.local("filled");
  const seats = section.slots.map((slot) => {
    const { name } = slot.merge;
    return { slot, record: ir.local(name), key: ir.local(`${name}_key`), number: ir.local(`${name}_number`) };
  });

  const slots = new Map<Block, () => ir.Block>();
  const inner: Scope = { ...scope, slots };
  const lowerSlot = ({ sections: [first], merge }: Block, row: Row): ir.Block =>
    first ? lowerSection(first, merge, row, scope) : [];
  if (section.filler) slots.set(section.filler, () => []);
  for (const [position, seat] of seats.entries()) {
    const unused = (): ir.Block => (filler ? lowerSlot(filler, "text") : lowerSlot(seat.slot, "blank"));
    const isUsed = position === 0 || ir.binary(filled, ">", position);
    slots.set(seat.slot, () => [ir.when(span, isUsed, lowerSlot(seat.slot, seat), position === 0 ? [] : unused())]);
  }

  const takeSeat = seats.map((seat, position) => ({
    span,
    test: ir.binary(filled, "===", position),
    body: (["record", "key", "number"] as const).map((part) => ir.assign(span, seat[part], cursor[part])),
  }));
  const locals = seats.flatMap(({ record, key, number }) => [record, key, number]);
  return {
    setup: [ir.assign(span, filled, 0), ...locals.map((local) => ir.assign(span, local, undefined))],
    turn: [
      ir.choose(span, takeSeat),
      ir.assign(span, filled, ir.binary(filled, "+", 1)),
      ir.when(span, either(ir.binary(filled, "===", seats.length), mustEnd), [
        ...lowerSection(section, block.merge, "text", inner),
        ir.assign(span, filled, 0),
        ...after,
      ]),
    ],
  };
}
