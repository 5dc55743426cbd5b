import { compile } from "ninelives";
import { expect, test } from "vitest";
import { project } from "../support/project.ts";
import { faultOf, render } from "./support.ts";

const settings = {
  "nor-NO.ini": `[Numbers]
DecimalSymbol=,
ThousandsSeparator=\u0020
[Currency]
Symbol=kr
DecimalSymbol=,
ThousandsSeparator=.
NegativeFormat=%p%q %c
[DateTime]
DateFormat=%l %j. %F %Y
MondayFirst=yes
[LongDayNames]
thu=torsdag
[LongMonthNames]
feb=februar`,
  "nor-NO@euro.ini": "[Currency]\nSymbol=€",
  "no.ts": `<?xml version="1.0"?><!DOCTYPE TS><TS><context><name>shop</name>
<message><source>Open</source><translation>Åpen</translation></message>
<message><source>Open</source><comment>verb</comment><translation>Åpne</translation></message>
<message><source>%n &lt; 10 </source><translation>%n under ti </translation></message>
<message><source>Later</source><translation type="unfinished"></translation></message>
</context></TS>`,
  "more.ts": `<TS><context><name>shop</name>
<message><source>Open</source><translation>Second</translation></message>
<message><source>7</source><translation>007</translation></message></context></TS>`,
};
const options = { locales: ["nor-NO.ini", "nor-NO@euro.ini"], translations: ["no.ts", "more.ts"] };
const data = { ts: 1709211909, n: -1234.567, code: "eng-GB", word: "Open", area: "shop" };

test.each([
  ["{$n|l10n(number)}|{$n|l10n(currency)}|{$n|l10n(clean_currency)}", "-1 234,57|-1.234,57 kr|-1.234,57"],
  ["{$n|l10n(currency,'nor-NO@euro')}|{$n|l10n(number,$code)}", "-1.234,57 €|-1,234.57"],
  ["{1|l10n(currency,false(),false())}|{1|l10n(currency,false(),$none)}", "kr 1,00| 1,00"],
  ["{$ts|l10n(date)}|{$ts|datetime(custom,'%F')}|{1536|si(byte)}", "torsdag 29. februar 2024|februar|1,50 kB"],
  ["{locale('nor-NO').weekday_number_list|implode('')}{locale($code).currency_short_name}", "1234560GBP"],
  ["{'Open'|i18n('shop')} {'Open'|i18n('shop','verb')} {'Open'|i18n('shop','other')}", "Åpen Åpne Åpen"],
  ["{'Open'|i18n('other')} {'Later'|i18n('shop')} {'7'|i18n('shop')}", "Open Later 007"],
  ["{$word|i18n('shop')} {'Open'|i18n($area)} {'Open'|x18n('extension','shop')}", "Åpen Åpen Åpen"],
  ["{'%n < 10 '|i18n('shop',,hash('%n',3))}", "3 under ti "],
])("%s", (template, output) => {
  expect(render({ "main.tpl": template, ...settings }, data, options)).toBe(output);
});

test("a constant message leaves only its translation in the module", () => {
  const { code } = compile("<b>{'Open'|i18n('shop')}</b>", {
    dialect: "ezp",
    root: project(settings).folder,
    ...options,
  });
  expect(code).toContain("<b>Åpen</b>");
  expect(code).not.toContain("under ti");
});

test("times follow the zone, and take a Date", () => {
  const template = "{$ts|l10n(shortdatetime)} {$day|datetime(custom,'%H %T')} {maketime(1,0,0,1,1,1970)}";
  expect(render(template, { ...data, day: new Date(0) }, { timeZone: "Europe/Oslo" })).toBe(
    "29/02/2024 2:05 pm 01 CET 0",
  );
});

test("a locale that is not loaded, and a broken translation file, are named", () => {
  expect(faultOf("{1|l10n(number,'ger-DE')}")).toMatchObject({ code: "not-found", column: 4 });
  const broken = { "main.tpl": "{'a'|i18n('b')}", "no.ts": "<TS>\n<context></TS>" };
  expect(faultOf(broken, {}, { translations: ["no.ts"] })).toMatchObject({ file: "no.ts", line: 2 });
});
