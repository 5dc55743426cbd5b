import * as ir from "../../../ir/index.ts";
import type { Context } from "../context.ts";
import { lowerTest } from "../expressions.ts";
import { helpers } from "../runtime.ts";
import { lowerNodes } from "../statements.ts";
import { childTags, isTag, type Node, type Tag } from "../syntax.ts";
import { placeIn, provenKey, store } from "../variables.ts";
import { lowerDelimiter } from "./loops.ts";
import { nameIn, namespaceOf, parameter, parameterValue } from "./parameters.ts";
import { walk } from "./walk.ts";

const FILTERS: readonly string[] = ["section-exclude", "section-include"];

/** A condition (`show`), a loop (`loop`) and a namespace (`name`), in any combination. */
export function lowerSection(tag: Tag, context: Context): ir.Block {
  const { setup, inner } = namespaceOf(tag, context);
  const inside: Context = { ...context, current: inner, delimiters: undefined };
  const show = parameter(tag, "show");
  const test = show ? lowerTest(show, context) : ir.literal(true);

  const children = (tag.children ?? []).filter((child) => !isTag(child, "delimiter", ...FILTERS));
  const found = children.findIndex((child) => isTag(child, "section-else"));
  const split = found < 0 ? children.length : found;
  const shown = children.slice(0, split);
  const body = parameter(tag, "loop") ? lowerSectionLoop(tag, shown, context, inside) : lowerNodes(shown, inside);
  return [...setup, ir.when(tag.span, test, body, lowerNodes(children.slice(split + 1), inside))];
}

function lowerSectionLoop(tag: Tag, children: readonly Node[], outside: Context, inside: Context): ir.Block {
  const { span } = tag;
  const given = (name: string): ir.Expression => parameterValue(tag, name, outside);
  const label = ir.label("section");
  const index = ir.local("index");
  const [max, values, last] = [ir.local("max"), ir.local("sequence"), ir.local("last")];
  const { item, key, loop } = walk(
    span,
    helpers.sectionItems(given("loop")),
    parameter(tag, "offset") && given("offset"),
    parameter(tag, "reverse") && ir.php.toBool(given("reverse")),
  );
  const setup = [ir.assign(span, index, 0)];
  const start: ir.Statement[] = [];
  const end = [ir.assign(span, index, ir.binary(index, "+", 1))];
  const members = new Map<string, ir.Expression>(
    Object.entries({ item, key, index, number: ir.binary(index, "+", 1) }),
  );

  if (parameter(tag, "max")) {
    setup.push(ir.assign(span, max, ir.php.toInt(given("max"))));
    start.push(ir.when(span, ir.binary(index, ">=", max), [ir.jump(span, "break", label)]));
  }
  const hasSequence = parameter(tag, "sequence") !== undefined;
  if (hasSequence) setup.push(ir.assign(span, values, ir.core.listOf(given("sequence"))));
  const sequence = hasSequence ? helpers.sequenceAt(values, index) : ir.literal(false);

  const variable = parameter(tag, "var");
  const place = variable && placeIn(inside.current, nameIn(variable));
  const bound = place && provenKey(place);
  if (place) {
    members.set("sequence", sequence);
    const remembers = parameter(tag, "last-value") !== undefined;
    const turn = ir.record([...members, ["last", remembers ? last : false]]);
    start.push(...store(span, inside, place, item, turn));
    if (remembers) {
      setup.push(ir.assign(span, last, false));
      end.unshift(ir.assign(span, last, ir.logical(ir.php.toBool(given("last-value")), "&&", turn)));
    }
    if (bound !== undefined) inside.bindings.set(bound, members);
  } else {
    if (hasSequence) members.set("sequence", sequence);
    for (const [name, value] of members) start.push(...store(span, inside, placeIn(inside.current, name), value));
  }

  const [delimiter] = childTags(tag, "delimiter");
  const body = [
    ...start,
    ...lowerFilters(tag, label, inside),
    ...(delimiter ? [lowerDelimiter(delimiter, ir.binary(index, ">", 0), index, inside)] : []),
    ...lowerNodes(children, { ...inside, loop: inside.loop && { ...inside.loop, label, isSwitch: false } }),
    ...end,
  ];
  if (bound !== undefined) inside.bindings.delete(bound);
  return [...setup, ...loop(label, body)];
}

/** The last filter that matches decides. */
function lowerFilters(tag: Tag, label: ir.Label, context: Context): ir.Block {
  let excluded: ir.Expression | undefined;
  for (const filter of childTags(tag, ...FILTERS)) {
    const match = parameter(filter, "match");
    const excludes = filter.name === "section-exclude";
    if (match) excluded = ir.conditional(lowerTest(match, context), excludes, excluded ?? false);
  }
  return excluded ? [ir.when(tag.span, excluded, [ir.jump(tag.span, "continue", label)])] : [];
}
