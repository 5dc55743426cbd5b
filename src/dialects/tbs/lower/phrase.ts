import type * as ir from "../../../ir/index.ts";
import { type Merge, timeOf } from "../layout/model.ts";
import { type Parameter, type Phrase, spell, type Tag } from "../syntax/tag.ts";
import { inCondition, type Use } from "./encoding.ts";
import { evaluateField, shownValue } from "./field.ts";
import type { Site } from "./read.ts";
import { assuming, isMerged, mayBranch } from "./scope.ts";
import { BLANK, choice, joined, markup, textOf, type Value } from "./value.ts";

/** How a name or a parameter treats the tags in it. */
export interface Embedding extends Use {
  /** What `[val]` stands for. */
  readonly val?: Value | undefined;
  /** `[var.x]` is merged on the spot. */
  readonly takesVariables?: boolean;
  /** It goes into the page, where later merges find its tags. "again" lets the outer tag's own merge find them too. */
  readonly printed?: boolean | "again";
}

/**
 * Text with tags in it, as the outer tag sees it. An inner tag has its value where it is merged first: earlier, or by
 * the same block. Otherwise it is mere text.
 */
export function phraseValue(phrase: Phrase, site: Site, embedding: Embedding): Value {
  return joined(phrase.map((part) => (typeof part === "string" ? markup(part) : embeddedValue(part, site, embedding))));
}

function embeddedValue(tag: Tag, site: Site, embedding: Embedding): Value {
  const { scope } = site;
  const { merges, layout } = scope.context;
  const merge = merges.of(tag);
  const lead = merge ? timeOf(site.tag, site.merge) - timeOf(tag, merge) : -1;
  const isFirst = lead > 0 || (lead === 0 && merge?.kind === "block");
  const asText = (): Value => phraseValue(tag.content, site, embedding);
  const valueBy = (by: Merge, use: Use, inner = scope): Value => {
    const at = { tag, merge: by, scope: inner };
    return layout.silent.has(tag) ? BLANK : shownValue(evaluateField(at, use), at);
  };

  // These two are merged after a parameter has lost its quotes, and before the sides of a condition lose theirs.
  const { val, printed } = embedding;
  const quoted = embedding.quoted && !printed;
  if (val && tag.name === "val" && tag.closed && tag.parameters.length === 0) {
    return !printed && val.kind === "data" ? { ...val, encoding: inCondition(val.encoding, quoted === true) } : val;
  }
  if (tag.base === "var" && embedding.takesVariables && !isFirst) {
    const variables: Merge = { ...site.merge, kind: "auto", name: "var", computed: false };
    return valueBy(variables, { ...embedding, quoted, bare: !printed });
  }
  const isFoundLater = printed === "again" || (printed && lead < 0);
  if (!merge || !(isFirst || isFoundLater)) return asText();
  const merged = isMerged(tag, scope);
  if (typeof merged === "boolean") return merged ? valueBy(merge, embedding) : asText();
  const unmerged = (): Value =>
    mayBranch(scope)
      ? phraseValue(tag.content, { ...site, scope: assuming(scope, merge, false) }, embedding)
      : markup(spell(tag.content));
  return choice(merged, () => valueBy(merge, embedding, assuming(scope, merge, true)), unmerged);
}

/** For a subname, a file or a query: data in it is not escaped. */
export function nameText(phrase: Phrase, site: Site, embedding: Embedding = {}): ir.Expression {
  return textOf(phraseValue(phrase, site, { ...embedding, asName: true }));
}

export function parameterText({ value, quoted }: Parameter, site: Site): ir.Expression {
  return textOf(phraseValue(value, site, { quoted }));
}
