import * as ir from "../../../ir/index.ts";
import { timeOf } from "../layout/model.ts";
import { parseCondition, type Side } from "../syntax/condition.ts";
import { type Parameter, tagsIn } from "../syntax/tag.ts";
import { phraseValue } from "./phrase.ts";
import type { Site } from "./read.ts";
import { helpers } from "./runtime.ts";
import { textOf, type Value } from "./value.ts";

const ORDERS = { "+-": ">", "+=-": ">=", "-+": "<", "-=+": "<=" } as const;

/** The side is a tag that the original replaces before it reads the parameter. If empty, `if [x]=a` then reads `if =a`. */
function isPasted({ phrase: [tag, ...rest], quoted }: Side, { name, spaced }: Parameter, site: Site): boolean {
  if (!spaced || quoted || typeof tag !== "object" || rest.length > 0) return false;
  const merge = site.scope.context.merges.of(tag);
  if (merge === site.merge && merge.kind === "block") return name === "if";
  return merge !== undefined && timeOf(tag, merge) < timeOf(site.tag, site.merge);
}

/** The value of `if` or `when`. Its operator is found in the template's text alone, never in data. */
export function lowerCondition(parameter: Parameter, site: Site, val?: Value): ir.Expression {
  const condition = parseCondition(parameter.value);
  if (!condition) return ir.literal(false);
  const operand = ({ phrase, quoted }: Side): ir.Expression => {
    const text = textOf(phraseValue(phrase, site, { val, takesVariables: true, quoted }), true);
    return quoted || tagsIn(phrase).length === 0 ? text : helpers.trimmed(text);
  };
  const { comparison } = condition;
  const [left, right] = [operand(condition.left), operand(condition.right)];
  switch (comparison) {
    case "=":
      return isPasted(condition.left, parameter, site)
        ? helpers.sameFilledText(left, right)
        : helpers.sameText(left, right);
    case "==":
      return helpers.sameText(left, right);
    case "!=":
      return ir.not(helpers.sameText(left, right));
    case "~=":
      return ir.binary(ir.php.preg_match(right, left), "===", 1);
    default: {
      // Facing quotes, nothing at all counts as zero.
      const filled = (text: ir.Expression, own: Side, other: Side): ir.Expression =>
        other.quoted && !own.quoted ? ir.logical(text, "||", "0") : text;
      const order = helpers.order(
        filled(left, condition.left, condition.right),
        filled(right, condition.right, condition.left),
      );
      return ir.binary(order, ORDERS[comparison], 0);
    }
  }
}
