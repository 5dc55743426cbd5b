import { namedFormat, pickLocale, translate } from "../../../../runtime/ezp/locale.ts";
import { member } from "../../../../runtime/member.ts";
import { isCallOf } from "../../../ir/facts.ts";
import * as ir from "../../../ir/index.ts";
import { didYouMean, errorAt, within } from "../../../source/diagnostics.ts";
import { helpers } from "../runtime.ts";
import type { LoadedLocale } from "../settings/locale.ts";
import {
  argumentsOnly,
  constantOf,
  inputFirst,
  inputIfFewerThan,
  joined,
  markup,
  type Operand,
  type Operator,
  type Site,
} from "./operator.ts";

const AMOUNTS: readonly string[] = ["number", "currency", "clean_currency"];

const isFixed = (operand: Operand): boolean => !operand || operand.kind === "constant";

function localeNamed(code: unknown, { span, page }: Site): LoadedLocale {
  return within(span, () => pickLocale(page.locales, code));
}

/** A part of the locale that an operand names, or else of the page's. Only a computed name brings them all into the module. */
function partOfLocale(code: Operand, part: keyof LoadedLocale, site: Site): ir.Expression {
  const value = site.value(code);
  if (value.kind === "literal") return ir.literal(localeNamed(value.value, site)[part]);
  return helpers.pickLocale(
    ir.literal(new Map(Array.from(site.page.locales, ([name, loaded]) => [name, loaded[part]]))),
    value,
  );
}

function lowerL10n([input, type, code, symbol]: readonly Operand[], site: Site): ir.Expression {
  const value = site.value(input);
  const sign = isFixed(symbol) ? ir.expression(constantOf(symbol) ?? false) : site.value(symbol);
  const name = constantOf(type);
  const { locale } = localeNamed(constantOf(code), site);
  const format = member(locale.formats, `${name}`);
  if (isFixed(type) && format === undefined && !AMOUNTS.includes(`${name}`)) {
    const hint = didYouMean(`${name}`, [...AMOUNTS, ...Object.keys(locale.formats)]);
    site.page.unit.report(errorAt(site.span, "bad-argument", `l10n has no type "${name ?? ""}"`, hint));
  }
  if (isFixed(code)) {
    if (typeof format === "string")
      return helpers.formatTime(value, helpers.parseTimeFormat(format), ir.literal(locale.names));
    if (name === "number") return helpers.formatNumber(value, ir.literal(locale.numbers));
    if (name === "currency") return helpers.formatMoney(value, ir.literal(locale.money), sign);
  }
  return helpers.localize(value, partOfLocale(code, "locale", site), site.value(type), sign);
}

function lowerDatetime([input, name, custom]: readonly Operand[], site: Site): ir.Expression {
  if (isFixed(name)) within(site.span, () => namedFormat(constantOf(name), ""));
  const format = helpers.parseTimeFormat(helpers.namedFormat(site.value(name), site.value(custom)));
  const text = helpers.formatTime(site.value(input), format, ir.literal(localeNamed("", site).locale.names));
  const isMarkup = custom?.kind === "constant" && isCallOf(site.part(custom), ir.core.raw.export);
  return isMarkup ? markup(text, site) : text;
}

/** A constant message is translated while compiling. */
function lowerMessage([source, context, comment, values]: readonly Operand[], site: Site): ir.Expression {
  const { catalogue } = site.page;
  let message: ir.Expression;
  if (source?.kind === "constant" && isFixed(context) && isFixed(comment)) {
    const value = translate(source.value, catalogue, constantOf(context), constantOf(comment));
    message = site.part(typeof value === "string" ? { ...source, value } : source);
  } else {
    const needed = isFixed(context)
      ? new Map([...catalogue].filter(([name]) => name === constantOf(context)))
      : catalogue;
    message = site.part(source);
    if (needed.size > 0)
      message = helpers.translate(message, ir.literal(needed), site.value(context), site.value(comment));
  }
  return values ? joined(helpers.fillIn, [message, site.part(values)], site) : message;
}

function overArguments(call: ir.CallBuilder, most: number): Operator {
  return { operands: argumentsOnly, lower: (operands, site) => call(...operands.slice(0, most).map(site.value)) };
}

export const LOCALE: Readonly<Record<string, Operator>> = {
  i18n: { operands: inputFirst, lower: lowerMessage },
  d18n: { operands: inputFirst, lower: lowerMessage },
  // Its first argument names an extension, whose messages are among the page's translations.
  x18n: { operands: ({ input, args }) => [input, ...args.slice(1)], lower: lowerMessage },
  l10n: { operands: inputFirst, least: 2, lower: lowerL10n },
  datetime: { operands: inputFirst, least: 2, lower: lowerDatetime },
  locale: { operands: inputIfFewerThan(1), least: 1, lower: ([code], site) => partOfLocale(code, "attributes", site) },
  si: {
    operands: inputFirst,
    least: 2,
    lower: ([input, ...args], site) =>
      helpers.si(site.value(input), ir.literal(localeNamed("", site).locale.numbers), ...args.map(site.value)),
  },
  currentdate: overArguments(ir.php.time, 0),
  maketime: overArguments(ir.php.mktime, 6),
  makedate: overArguments(helpers.makedate, 3),
  gettime: overArguments(helpers.gettime, 1),
};
