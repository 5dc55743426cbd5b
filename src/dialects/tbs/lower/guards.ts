import { TemplateError } from "../../../../runtime/errors.ts";
import * as ir from "../../../ir/index.ts";
import { type Block, timeOf } from "../layout/model.ts";
import { type Guard, type Zone, zonesAround } from "../layout/tree.ts";
import { contains } from "../ranges.ts";
import { has, parameterOf, type Tag, textOfParameter } from "../syntax/tag.ts";
import { lowerCondition } from "./condition.ts";
import { evaluateField, nameOf } from "./field.ts";
import type { Site } from "./read.ts";
import { countOf, recordsOf } from "./records.ts";
import { adding, assuming, both, either, happens, isMerged, negated, raise, type Scope, type Test } from "./scope.ts";
import { isBlank, markup, pinned, textOf, using } from "./value.ts";

/** The tag as it is where it is merged, or undefined for one that never is. */
export function siteOf(tag: Tag, scope: Scope): Site | undefined {
  const merge = scope.context.merges.of(tag);
  const merged = isMerged(tag, scope);
  if (!merge || merged === false) return undefined;
  return { tag, merge, scope: merged === true ? scope : assuming(scope, merge, true) };
}

/** Whether a tag acts on a zone away from itself: it is merged, and no earlier merge has deleted it. */
export function reaches(tag: Tag, zone: Zone, scope: Scope): Test {
  const { layout, merges } = scope.context;
  const merge = merges.of(tag);
  const earlier = zonesAround(layout.root, tag).filter(
    (around) => merge && around.rank < timeOf(tag, merge) && !contains(around, zone),
  );
  const uncertain = { ...scope, certain: false };
  return earlier.reduce(
    (test: Test, { role }) => {
      return both(test, role.kind === "block" ? showsTag(role.block, tag, uncertain) : keeps(role, uncertain));
    },
    isMerged(tag, scope),
  );
}

/** Whether a block leaves a tag of a later merge in the page, as far as its number of records tells. */
function showsTag({ merge, sections }: Block, tag: Tag, scope: Scope): Test {
  if (merge.parent && !scope.rows.has(merge.parent)) return true;
  const section = merge.kind === "text" ? undefined : sections.findLast((candidate) => contains(candidate, tag));
  const isShown =
    section !== undefined && ir.binary(countOf(merge, scope), has(section.tag, "nodata") ? "===" : ">", 0);
  return merge.isSlot === true || either(negated(happens(merge, scope)), isShown);
}

/** Whether a guard shows its text, as one expression without effects. */
function keeps(role: Zone["role"], scope: Scope): Test {
  const site = role.kind === "when" || role.kind === "magnet" ? siteOf(role.tag, scope) : undefined;
  if (!site) return true;
  if (role.kind === "when") return scope.results.get(site.tag) ?? isChosen(site);
  const blank = textOf(using(evaluateField(site), nameOf(site), (value) => markup(isBlank(value))));
  return either(negated(isMerged(site.tag, scope)), ir.not(blank));
}

/** Evaluated once, before the text that depends on it. */
interface Held {
  readonly setup: ir.Block;
  readonly scope: Scope;
  readonly shown: Test;
}

function holdField(tag: Tag, zone: Zone, scope: Scope): Held {
  const site = siteOf(tag, scope);
  if (!site) return { setup: [], scope, shown: true };
  const span = scope.context.page.span(tag);
  const acts = reaches(tag, zone, scope);
  const { setup, value } = pinned(
    evaluateField(acts === true ? site : { ...site, scope: { ...site.scope, certain: false } }),
    nameOf(site),
  );
  return {
    setup:
      setup.length > 0
        ? [
            ir.when(
              span,
              acts,
              setup.map((step) => ir.evaluate(span, step)),
            ),
          ]
        : [],
    scope: { ...scope, fields: adding(scope.fields, tag, value) },
    shown: either(negated(acts), ir.not(isBlank(value))),
  };
}

function groupOf({ tag, scope }: Site): { readonly shown: ir.Local; readonly closed: ir.Local } {
  const { groups, layout } = scope.context;
  const name = layout.choices.get(tag)?.group ?? "";
  const group = groups.get(name) ?? { shown: ir.local(`${tag.base}_shown`), closed: ir.local(`${tag.base}_closed`) };
  groups.set(name, group);
  return group;
}

function isChosen(site: Site): Test {
  const { tag } = site;
  const condition = parameterOf(tag, "when");
  const { shown, closed } = groupOf(site);
  if (!condition) return has(tag, "default") && ir.not(shown);
  return both(ir.not(closed), lowerCondition(condition, site));
}

function holdChoice(tag: Tag, zone: Zone, scope: Scope): Held {
  const known = scope.results.get(tag);
  const site = siteOf(tag, scope);
  if (known || !site) return { setup: [], scope, shown: known ?? true };
  const { page, layout } = scope.context;
  const span = page.span(tag);
  const { shown, closed } = groupOf(site);
  const chosen = ir.local("chosen");
  const acts = reaches(tag, zone, scope);
  const setup = [
    ir.assign(span, chosen, both(acts, isChosen(site))),
    ir.assign(span, shown, ir.logical(shown, "||", chosen)),
    ...(layout.choices.get(tag)?.exclusive ? [ir.assign(span, closed, shown)] : []),
  ];
  if (layout.unbounded.has(tag)) {
    const fault = new TemplateError(
      "syntax",
      `there is no "${textOfParameter(tag, "block")}" around this conditional block`,
    );
    setup.push(ir.when(span, ir.not(chosen), [ir.evaluate(span, raise(fault, tag, { ...scope, certain: false }))]));
  }
  const result = ir.expression(either(negated(acts), chosen));
  return { setup, scope: { ...scope, results: adding(scope.results, tag, result) }, shown: result };
}

function holdRecords(block: Block, scope: Scope): Held {
  const merged = happens(block.merge, scope);
  if (merged === false) return { setup: [], scope, shown: true };
  const span = scope.context.page.span(block.tag);
  const records = ir.local(block.merge.name);
  const value = recordsOf(block, assuming(scope, block.merge, true), true);
  return {
    setup: [ir.when(span, merged, [ir.assign(span, records, value)])],
    scope: { ...scope, results: adding(scope.results, block, records) },
    shown: either(negated(merged), ir.binary(ir.core.sizeOf(records), ">", 0)),
  };
}

function hold(guard: Guard, zone: Zone, scope: Scope): Held {
  if (guard.kind === "bmagnet") return holdRecords(guard.block, scope);
  if (guard.kind === "subtemplate") return { setup: [], scope, shown: happens(guard.merge, scope) };
  const isChoice = guard.kind === "when" || (guard.kind === "hold" && scope.context.layout.choices.has(guard.tag));
  const held = (isChoice ? holdChoice : holdField)(guard.tag, zone, scope);
  return guard.kind === "hold" ? { ...held, shown: true } : held;
}

export function lowerGuard(guard: Guard, zone: Zone, outer: Scope): ir.Block {
  const { context } = outer;
  const { setup, scope, shown } = hold(guard, zone, outer);
  if (shown === false) return setup;
  const body = context.lower(zone, { ...scope, certain: scope.certain && shown === true });
  return [...setup, ir.when(context.page.span(zone), shown, body)];
}
