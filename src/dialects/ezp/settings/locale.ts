import { posix } from "node:path";
import { MONTHS, WEEKDAYS } from "../../../../runtime/calendar.ts";
import type { Locale, NumberStyle } from "../../../../runtime/ezp/locale.ts";
import type { Constant, Files } from "../../../ir/index.ts";
import type { EzpOptions } from "../options.ts";
import { readSource } from "../read.ts";
import { type IniBlock, parseIni } from "./ini.ts";
import { pathsOf, settingsFile } from "./paths.ts";

export type LoadedLocale = {
  readonly locale: Locale;
  /** What the operator `locale` gives. */
  readonly attributes: Readonly<Record<string, Constant>>;
};

const BUILT_IN = "eng-GB";

/** By code, the page's own first. */
export function readLocales(options: EzpOptions, files: Files): Map<string, LoadedLocale> {
  const locales = new Map<string, LoadedLocale>();
  for (const path of pathsOf(options, "locales")) {
    const code = posix.basename(path, ".ini");
    // A variation, such as `eng-GB@euro.ini`, holds only what differs from the file beside it.
    const base = code.includes("@") ? readSource(files, path.replace(/@[^@]*$/, ".ini")) : undefined;
    locales.set(code, localeFrom(code, parseIni(settingsFile(files, path), base && parseIni(base))));
  }
  if (!locales.has(BUILT_IN)) locales.set(BUILT_IN, localeFrom(BUILT_IN, new Map()));
  return locales;
}

const abbreviated = (name: string): string => name.slice(0, 3);
const iniKey = (name: string): string => abbreviated(name).toLowerCase();

/** What the file leaves out is as in British English. */
function localeFrom(code: string, blocks: ReadonlyMap<string, IniBlock>): LoadedLocale {
  const read = (block: string, name: string, british = ""): string => blocks.get(block)?.values.get(name) ?? british;
  const style = (block: string): NumberStyle => ({
    point: read(block, "DecimalSymbol", "."),
    thousands: read(block, "ThousandsSeparator", ","),
    digits: Number.parseInt(read(block, "FractDigits", "2"), 10) || 0,
    plus: read(block, "PositiveSymbol"),
    minus: read(block, "NegativeSymbol", "-"),
  });
  const locale: Locale = {
    numbers: style("Numbers"),
    money: {
      ...style("Currency"),
      symbol: read("Currency", "Symbol", "£"),
      positive: read("Currency", "PositiveFormat", "%c %p%q"),
      negative: read("Currency", "NegativeFormat", "%c %p%q"),
    },
    formats: {
      time: read("DateTime", "TimeFormat", "%g:%i:%s %a"),
      shorttime: read("DateTime", "ShortTimeFormat", "%g:%i %a"),
      date: read("DateTime", "DateFormat", "%l %d %F %Y"),
      shortdate: read("DateTime", "ShortDateFormat", "%d/%m/%Y"),
      datetime: read("DateTime", "DateTimeFormat", "%l %d %F %Y %g:%i:%s %a"),
      shortdatetime: read("DateTime", "ShortDateTimeFormat", "%d/%m/%Y %g:%i %a"),
    },
    names: {
      D: WEEKDAYS.map((day) => read("ShortDayNames", iniKey(day), abbreviated(day))),
      l: WEEKDAYS.map((day) => read("LongDayNames", iniKey(day), day)),
      M: MONTHS.map((month) => read("ShortMonthNames", iniKey(month), abbreviated(month))),
      F: MONTHS.map((month) => read("LongMonthNames", iniKey(month), month)),
    },
  };

  const { numbers, money, names } = locale;
  const [plainCode = "", variation = ""] = code.split("@");
  const [language = "", country = ""] = plainCode.split("-");
  const charset = read("Charset", "Preferred", "iso-8859-1");
  const mondayFirst = read("DateTime", "MondayFirst").toLowerCase() === "yes";
  const weekdays = WEEKDAYS.map((_, index) => (index + Number(mondayFirst)) % 7);
  const attributes = {
    charset,
    allowed_charsets: [...new Set([...(blocks.get("Charset")?.lists.get("Allowed") ?? []), charset])],
    country_name: read("RegionalSettings", "Country", "United Kingdom"),
    country_comment: read("RegionalSettings", "CountryComment"),
    country_code: country,
    country_variation: variation,
    language_name: read("RegionalSettings", "LanguageName", "English (United Kingdom)"),
    intl_language_name: read("RegionalSettings", "InternationalLanguageName", "English (United Kingdom)"),
    language_code: language,
    language_comment: read("RegionalSettings", "LanguageComment"),
    locale_code: plainCode,
    locale_full_code: code,
    http_locale_code: read("HTTP", "ContentLanguage", "en-GB"),
    ...styleAttributes("", numbers),
    ...styleAttributes("currency_", money),
    currency_symbol: money.symbol,
    currency_name: read("Currency", "Name", "British Pound"),
    currency_short_name: read("Currency", "ShortName", "GBP"),
    is_monday_first: mondayFirst,
    weekday_name_list: new Map(weekdays.map((day) => [day, names.l[day]])),
    weekday_short_name_list: new Map(weekdays.map((day) => [day, names.D[day]])),
    weekday_number_list: weekdays,
    month_list: MONTHS.map((_, index) => index + 1),
    month_name_list: Object.fromEntries(MONTHS.map((month, index) => [iniKey(month), names.F[index]])),
    is_valid: true,
  };
  return { locale, attributes };
}

function styleAttributes(prefix: string, style: NumberStyle): Record<string, Constant> {
  return {
    [`${prefix}decimal_symbol`]: style.point,
    [`${prefix}thousands_separator`]: style.thousands,
    [`${prefix}decimal_count`]: `${style.digits}`,
    [`${prefix}negative_symbol`]: style.minus,
    [`${prefix}positive_symbol`]: style.plus,
  };
}
