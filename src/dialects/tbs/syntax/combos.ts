import { fail } from "../../../../runtime/errors.ts";
import { didYouMean } from "../../../source/diagnostics.ts";
import { delimitersOf, entryOf, type ParameterSet, type Settings } from "../options.ts";
import { syntheticParameter } from "./scan.ts";
import { type Parameter, parameterOf, type Tag } from "./tag.ts";

/** Lists pair up by position, so that `{ if: [a, b], then: [c, d] }` reads `if a; then c; if b; then d`. */
function parametersOf(set: ParameterSet, tag: Tag, settings: Settings): Parameter[] {
  const entries = Object.entries(set).flatMap(([name, given]) => {
    const values = given === false ? [] : [given].flat();
    return values.map((value, index) => ({ name, value, turn: 2 * index + Number(name === "then") }));
  });
  const syntax = { delimiters: delimitersOf(settings) };
  return entries
    .sort((first, second) => first.turn - second.turn)
    .map(({ name, value }) => syntheticParameter(name, value === true || `${value}`, tag, syntax));
}

/** Gives the tag these parameters, where it does not have its own. */
export function addDefaults(tag: Tag, set: ParameterSet, settings: Settings): void {
  tag.parameters = [...parametersOf(set, tag, settings), ...tag.parameters];
}

/** Replaces `combo` with what it names. A combo's operations follow the tag's own. */
export function applyCombos(tag: Tag, settings: Settings): void {
  const applied = new Set<string>();
  for (let combo = parameterOf(tag, "combo"); combo; combo = parameterOf(tag, "combo")) {
    tag.parameters = tag.parameters.filter(({ name }) => name !== "combo");
    for (const name of combo.text.split(",").map((entry) => entry.trim())) {
      if (applied.has(name)) continue;
      applied.add(name);
      const set =
        entryOf(settings.prmCombo, name) ??
        fail("undefined", `there is no combo "${name}"`, didYouMean(name, Object.keys(settings.prmCombo ?? {})));
      const own = parameterOf(tag, "ope");
      const added = parametersOf(set, tag, settings);
      const more = added.find((parameter) => parameter.name === "ope");
      const both = own &&
        more && { ...own, value: [...own.value, ",", ...more.value], text: `${own.text},${more.text}` };
      tag.parameters = [...added, ...tag.parameters, ...(both ? [both] : [])];
    }
  }
}
