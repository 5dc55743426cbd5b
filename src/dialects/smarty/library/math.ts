import { parseEquation } from "../../../../runtime/smarty-library/equation.ts";
import { unknownName } from "../../../../runtime/smarty-library/math.ts";
import * as ir from "../../../ir/index.ts";
import { escapedUnlessWritten, expectOneOf, printOrAssign, warn } from "./calls.ts";
import { library } from "./runtime.ts";
import type { FunctionCall } from "./types.ts";

const OWN_ATTRIBUTES: readonly string[] = ["equation", "format", "assign"];

export function lowerMath(call: FunctionCall): ir.Expression {
  expectOneOf(call, "equation");
  const equation = call.attributes.get("equation");
  const format = call.attributes.get("format");
  const variables = [...call.attributes].filter(([name]) => !OWN_ATTRIBUTES.includes(name));
  if (equation?.kind === "literal") {
    const term = parseEquation(equation.value);
    const unknown = term === null ? undefined : unknownName(term, Object.fromEntries(variables));
    if (term === null) warn(call, "{math} does not allow this equation");
    if (unknown) warn(call, `"${unknown}" is neither an attribute nor a function that {math} allows`);
  }
  const result = library.calculate(library.parseEquation(equation), ir.record(variables), ...(format ? [format] : []));
  return printOrAssign(call, result, (value) => (format ? escapedUnlessWritten(call, value, "format") : value));
}
