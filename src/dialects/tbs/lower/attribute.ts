import * as ir from "../../../ir/index.ts";
import { timeOf } from "../layout/model.ts";
import type { Zone } from "../layout/tree.ts";
import type { Attribute } from "../markup/attributes.ts";
import { has, type Tag, textOfParameter } from "../syntax/tag.ts";
import { evaluateField, nameOf, shownValue } from "./field.ts";
import { reaches, siteOf } from "./guards.ts";
import type { Site } from "./read.ts";
import { both, either, negated, type Scope, type Test } from "./scope.ts";
import { isBlank, pinned, printed, type Value } from "./value.ts";

/** What one field does to an attribute. */
interface Write {
  readonly site: Site;
  readonly acts: Test;
  readonly setup: ir.Block;
  /** False where it removes the attribute. */
  readonly keeps: Test;
  readonly value: Value;
  /** For `attadd`: whether there is anything to add. */
  readonly adds?: Test | undefined;
}

function writeOf(site: Site, acts: Test): Write {
  const { tag, scope } = site;
  const span = scope.context.page.span(tag);
  const { setup: steps, value } = pinned(evaluateField(site), nameOf(site));
  const setup = steps.map((step) => ir.evaluate(span, step));
  const filled = ir.not(isBlank(value));
  const hasStandIn = has(tag, "ifempty") || has(tag, ".");
  const keeps = hasStandIn || !(has(tag, "atttrue") || textOfParameter(tag, "magnet") === "#") || filled;
  return {
    site,
    acts,
    setup,
    keeps,
    value: shownValue(value, site),
    adds: has(tag, "attadd") && !has(tag, "atttrue") ? hasStandIn || filled : undefined,
  };
}

/** An attribute that fields have moved into. Each replaces its value, adds to it, or removes it, in the order of merging. */
export function lowerAttribute(attribute: Attribute, writers: readonly Tag[], zone: Zone, scope: Scope): ir.Block {
  const { page, settings, lower } = scope.context;
  const span = page.span(writers[0] ?? zone);
  const writes = writers
    .flatMap((tag) => siteOf(tag, scope) ?? [])
    .sort((first, second) => timeOf(first.tag, first.merge) - timeOf(second.tag, second.merge))
    .map((site) => writeOf(site, reaches(site.tag, zone, scope)));

  const { start, end, nameEnd, value } = attribute;
  // Escaping protects a value only between quotes.
  const quote = attribute.quote || (settings.escape === "html" ? '"' : "");
  const opening = value
    ? page.textOf({ start, end: value.start - attribute.quote.length })
    : `${start === end ? ` ${attribute.name}` : page.textOf({ start, end: nameEnd })}=`;
  const hasValue = ir.local("hasValue");

  // The last write that sets the value hides all before it. Any that follow it add to the value.
  let content = value ? [...lower(zone, scope, value)] : [];
  for (const { site, acts, value: written, adds } of writes) {
    const own = printed(page.span(site.tag), written);
    const noted = ir.assign(span, hasValue, true);
    const space = ir.when(span, value !== undefined || hasValue, [ir.text(span, " ")]);
    if (adds === undefined) content = [ir.when(span, acts, [...own, noted], content)];
    else content.push(ir.when(span, acts, [ir.when(span, adds, [space, ...own]), noted]));
  }
  const anyActs = writes.reduce((test: Test, { acts }) => either(test, acts), false);
  const stays = writes.reduce((test: Test, { acts, keeps, adds }) => {
    if (adds !== undefined) return both(test, either(negated(acts), keeps));
    return typeof acts === "boolean" ? (acts ? keeps : test) : ir.conditional(acts, keeps, test);
  }, true);
  return [
    ...writes.map(({ acts, setup }) => ir.when(span, acts, setup)),
    ir.assign(span, hasValue, false),
    ir.when(
      span,
      anyActs,
      [ir.when(span, stays, [ir.text(span, opening + quote), ...content, ir.text(span, quote)])],
      anyActs === true ? [] : lower(zone, scope),
    ),
  ];
}
