import { fail } from "../../../../runtime/errors.ts";
import { parseFormat } from "../../../../runtime/tbs/parse-format.ts";
import * as ir from "../../../ir/index.ts";
import { recoverable } from "../../../source/diagnostics.ts";
import { isDefinition } from "../definitions.ts";
import { foldersOf, partsWanted, STORED } from "../subtemplates.ts";
import { has, type Parameter, parameterOf, textOfParameter } from "../syntax/tag.ts";
import { lowerCondition } from "./condition.ts";
import { encodingOf, UNCHANGED, type Use } from "./encoding.ts";
import { applyOperations, isInvisible, type Operand } from "./operations.ts";
import { nameText, parameterText, phraseValue } from "./phrase.ts";
import { fieldInfo, functionOf, usesPlugin } from "./plugins.ts";
import { plainValue, printableValue, readField, type Site } from "./read.ts";
import { helpers } from "./runtime.ts";
import { isLenient, raise } from "./scope.ts";
import { BLANK, choice, constantOf, isBlank, markup, textOf, using, type Value } from "./value.ts";

/** A field's value after `onformat`, `ope`, `frm` or `strconv`, `if` and `file`, in that order. */
export function evaluateField(site: Site, use: Use = {}): Value {
  const { tag, scope } = site;
  const { page, unit, merges } = scope.context;
  const held = scope.fields.get(tag);
  if (held && Object.keys(use).length === 0) return held;
  scope.context.spend(tag);
  try {
    const fault = page.faults.get(tag);
    if (fault) throw fault;
    if (isDefinition(tag)) return BLANK;
    if (has(tag, "script") && !isLenient(tag, scope)) {
      fail("unsupported", "script= runs a PHP file", "move its code into a function, and name that with onformat=");
    }
    const isIncluder = has(tag, "file") || page.inclusionOf(tag);
    const value = unit.nested(page.span(tag), () => (isIncluder ? subtemplateValue(site) : ownValue(site, use)));
    return (merges.isInSection(tag) ? undefined : asFlag(value, site)) ?? value;
  } catch (error) {
    return markup(raise(recoverable(error), tag, scope));
  }
}

/** What is printed for an evaluated field, by `.`, `ifempty` and `minv`. */
export function shownValue(value: Value, site: Site): Value {
  const { tag, scope } = site;
  const ifEmpty = parameterOf(tag, "ifempty");
  const invisible = isInvisible(site);
  if (!ifEmpty && !has(tag, ".") && !invisible) return value;
  const instead = (): Value => {
    if (has(tag, ".")) return markup(scope.context.extension.escaper ? "\u00a0" : "&nbsp;");
    const inner = { ...site, scope: { ...scope, certain: false } };
    return phraseValue(ifEmpty?.value ?? [], inner, { printed: "again", quoted: ifEmpty?.quoted ?? false });
  };
  return using(value, nameOf(site), (held) => choice(isBlank(held), instead, () => (invisible ? BLANK : held)));
}

/** For the local that holds the value. */
export function nameOf({ tag }: Site): string {
  return tag.name.slice(tag.name.lastIndexOf(".") + 1).slice(0, 30) || "value";
}

function converted(site: Site, use: Use): Value {
  const { tag, merge, scope } = site;
  const { context } = scope;
  const reading = readField(site);
  const plain = plainValue(reading);
  let value = plain;
  if (usesPlugin("hooks", "onFormat", tag, context))
    value = helpers.transformed(value, "hooks", "onFormat", fieldInfo(site));
  const onFormat = functionOf("onformat", tag, scope);
  const isSubtemplate = onFormat !== undefined && has(tag, "subtpl");
  if (isSubtemplate) value = helpers.subtemplateOutput(value, onFormat, fieldInfo(site));
  else if (onFormat !== undefined) value = helpers.transformed(value, "functions", onFormat, fieldInfo(site));

  const isMarkup = isSubtemplate || (/\.\.store\b/.test(tag.name) && !has(tag, "strconv"));
  const operand = applyOperations(
    { value, encoding: isMarkup ? UNCHANGED : encodingOf(tag, merge, use, context) },
    site,
  );
  const data: Value = { ...operand, kind: "data", value: printableValue(operand.value === plain ? reading : operand) };
  const flag = context.merges.isInSection(tag) ? asFlag(data, site) : undefined;
  const format = parameterOf(tag, "frm");
  return format
    ? markup(formatted(flag ? { ...operand, value: textOf(flag) } : operand, format, site))
    : (flag ?? data);
}

/** `atttrue`: the attribute's name, or nothing. A block applies it before `frm` and `if`, any other merge after them. */
function asFlag(value: Value, site: Site): Value | undefined {
  const flag = parameterOf(site.tag, "atttrue");
  const attribute = site.scope.context.layout.targets.get(site.tag);
  if (!flag || !attribute) return undefined;
  const isSet = flag.valueless
    ? ir.binary(textOf(value, true), "!==", "")
    : ir.binary(textOf(value, true), "===", parameterText(flag, site));
  return choice(
    isSet,
    () => markup(attribute.name),
    () => BLANK,
  );
}

function formatted({ value, encoding }: Operand, parameter: Parameter, site: Site): ir.Expression {
  const { definitions, settings, extension } = site.scope.context;
  // The original prints a value that the format does not fit as it is.
  const own = encoding.escaper ?? (encoding.conversion.inHtml || encoding.conversion.url ? ir.core.html : undefined);
  const escaper = own && (settings.escape === "html" || extension.escaper) ? [own] : [];
  const text = parameterText(parameter, site);
  const source = constantOf(text);
  if (source === undefined) {
    return helpers.formatValue(value, helpers.parseFormat(text, ir.literal(definitions.formats)), ...escaper);
  }
  const format = parseFormat(has(site.tag, "locale") ? `${source}(locale)` : source, definitions.formats);
  if (format.kind === "date") return helpers.formatMoment(value, ir.literal(format.letters), ...escaper);
  const constant = ir.literal(format as unknown as ir.Constant);
  return (format.kind === "number" ? helpers.formatNumber : helpers.formatValue)(value, constant, ...escaper);
}

function ownValue(site: Site, use: Use): Value {
  const { tag, scope } = site;
  const value = converted(site, use);
  const cases: { readonly test: Parameter; result?: Parameter }[] = [];
  for (const parameter of tag.parameters) {
    const last = cases.at(-1);
    if (parameter.name === "if") cases.push({ test: parameter });
    else if (parameter.name === "then" && last) last.result = parameter;
  }
  if (cases.length === 0) return value;
  scope.context.page.checkDepth(cases.length, tag);
  const inner = { ...site, scope: { ...scope, certain: false } };
  return using(value, nameOf(site), (val) => {
    const outcome = (parameter: Parameter | undefined): Value =>
      parameter
        ? phraseValue(parameter.value, inner, {
            asName: use.asName ?? false,
            val,
            takesVariables: true,
            printed: true,
            quoted: parameter.quoted,
          })
        : val;
    return cases.reduceRight(
      (otherwise, { test, result }) =>
        choice(
          lowerCondition(test, inner, val),
          () => outcome(result),
          () => otherwise,
        ),
      outcome(parameterOf(tag, "else")),
    );
  });
}

/** A subtemplate that is not in the text: it is empty, or its name is computed, or it includes itself. */
function subtemplateValue(site: Site): Value {
  const { tag, scope } = site;
  const { context } = scope;
  const inclusion = context.page.inclusionOf(tag);
  if (inclusion?.fault && !isLenient(tag, scope)) throw inclusion.fault;
  if (inclusion) return BLANK;
  if (has(tag, "rename") || (has(tag, "store") && tag.base !== "onload")) {
    fail(
      "unsupported",
      "rename, and store outside onload, need a file whose name is known while compiling",
      "use one conditional tag for each file",
    );
  }
  const options = {
    folders: foldersOf(context),
    optional: isLenient(tag, scope),
    parts: partsWanted(tag, "getpart"),
    stored: textOfParameter(tag, STORED),
  };
  return markup(helpers.included(computedFileName(site), context.data, ir.literal(options)));
}

/** The name that a tag's `file` comes to. Its `[val]` is not escaped, since it is not for the page. */
export function computedFileName(site: Site): ir.Expression {
  const file = parameterOf(site.tag, "file");
  const named = using(ownValue(site, { asName: true }), nameOf(site), (val) =>
    !file || file.valueless ? val : markup(nameText(file.value, site, { val, takesVariables: true })),
  );
  return helpers.trimmed(textOf(named));
}
