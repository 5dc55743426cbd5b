import * as ir from "../../../ir/index.ts";
import type { Rewrite } from "../extension.ts";
import type { Block } from "../layout/model.ts";
import { overlapping, type Zone } from "../layout/tree.ts";
import type { Range } from "../ranges.ts";
import type { Tag } from "../syntax/tag.ts";
import { lowerAttribute } from "./attribute.ts";
import { lowerBlock } from "./block.ts";
import { evaluateField, nameOf, shownValue } from "./field.ts";
import { lowerGuard, reaches, siteOf } from "./guards.ts";
import { fieldAccess } from "./operations.ts";
import { assuming, happens, isMerged, mayBranch, raise, type Scope, type Test } from "./scope.ts";
import { pinned, printed, textOf } from "./value.ts";

/** The text of a zone, or of a part of it, with the zones in it. A guard that the part cuts applies to what is left. */
export function lowerContent(zone: Zone, scope: Scope, part: Range = zone): ir.Block {
  const { page, unit } = scope.context;
  const body: ir.Statement[] = [];
  let copied = part.start;
  const copyUpTo = (end: number): void => {
    if (copied < end) body.push(ir.text(page.span({ start: copied, end }), page.textOf({ start: copied, end })));
  };
  for (const child of zone.children.slice(...overlapping(zone, part))) {
    const [start, end] = [Math.max(child.start, part.start), Math.min(child.end, part.end)];
    copyUpTo(start);
    const inner = start === child.start && end === child.end ? child : { ...child, start, end };
    for (const statement of unit.nested(page.span(inner), () => lowerZone(inner, scope))) body.push(statement);
    copied = end;
  }
  copyUpTo(part.end);
  return body;
}

/** `merged`, or the zone's own text where `test` fails. */
function mergedOrText(test: Test, merged: () => ir.Block, zone: Zone, otherwise: Scope): ir.Block {
  if (typeof test === "boolean") return test ? merged() : lowerContent(zone, otherwise);
  return [
    ir.when(otherwise.context.page.span(zone), test, merged(), lowerContent(zone, { ...otherwise, certain: false })),
  ];
}

function lowerZone(zone: Zone, scope: Scope): ir.Block {
  const { role } = zone;
  scope.context.spend(zone);
  switch (role.kind) {
    case "page":
    case "section":
      return lowerContent(zone, scope);
    case "block":
      return lowerBlockZone(role.block, zone, scope);
    case "tag":
      return lowerTag(role.tag, role.silent, zone, scope);
    case "attribute":
      return lowerAttribute(role.attribute, role.writers, zone, scope);
    case "rewrite":
      return lowerRewrite(role.tag, role.rewrite, zone, scope);
    default:
      return lowerGuard(role, zone, scope);
  }
}

function lowerBlockZone(block: Block, zone: Zone, scope: Scope): ir.Block {
  const { merge, tag } = block;
  const slot = scope.slots.get(block);
  if (slot) return slot();
  const test = merge.isSlot ? false : happens(merge, scope);
  if (test === true) return lowerBlock(block, scope);
  const merged = (): ir.Block => lowerBlock(block, assuming(scope, merge, true));
  if (test === false || mayBranch(scope)) return mergedOrText(test, merged, zone, assuming(scope, merge, false));
  const span = scope.context.page.span(tag);
  return [
    ir.when(span, test, merged(), [ir.evaluate(span, ir.core.fail("undefined", `the data has no "${merge.name}"`))]),
  ];
}

function lowerTag(tag: Tag, silent: boolean, zone: Zone, scope: Scope): ir.Block {
  const { page, merges, layout } = scope.context;
  const span = page.span(tag);
  const merge = merges.of(tag);
  const fault = page.faults.get(tag);
  const site = siteOf(tag, scope);
  if (!silent) {
    const print = (): ir.Block => (site ? printed(span, shownValue(evaluateField(site), site)) : []);
    return mergedOrText(isMerged(tag, scope), print, zone, scope);
  }
  const check = (): ir.Block => (fault ? [ir.evaluate(span, raise(fault, tag, site?.scope ?? scope))] : []);
  // What defines a section goes even where that section's fields stay as text.
  return mergedOrText(layout.markers.has(tag) ? happens(merge, scope) : isMerged(tag, scope), check, zone, scope);
}

function lowerRewrite(tag: Tag, rewrite: Rewrite, zone: Zone, scope: Scope): ir.Block {
  const site = siteOf(tag, scope);
  if (!site) return lowerContent(zone, scope);
  const span = scope.context.page.span(tag);
  const rewritten = (): ir.Block => {
    const { setup, value } = pinned(evaluateField(site), nameOf(site));
    const result = value.kind === "data" ? value.value : textOf(value);
    const body = rewrite.lower(result, fieldAccess(site, result), (part) => lowerContent(zone, scope, part));
    return [...setup.map((step) => ir.evaluate(span, step)), ...body];
  };
  return mergedOrText(reaches(tag, zone, scope), rewritten, zone, scope);
}
