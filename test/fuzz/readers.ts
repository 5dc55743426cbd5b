import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { createEngine, TemplateError } from "ninelives";
import * as php from "ninelives/runtime/php";
import { zip } from "../../fixtures/office/archive.ts";
import { xlsx } from "../../fixtures/office/excel.ts";
import { ods, odt, text } from "../../fixtures/office/open-document.ts";
import { pptx, textBox } from "../../fixtures/office/powerpoint.ts";
import { docx, paragraph, table } from "../../fixtures/office/word.ts";
import { bytesInput } from "../../src/data/input.ts";
import { readTable } from "../../src/data/table.ts";
import { mutate, type Random, seeded } from "./generate.ts";

// The parsers that are not a language's front end. Each target damages a sound input and reads it.

type Target = (random: Random, root: string) => unknown;

const pick = <Item>(random: Random, items: Item[]) => items[random(items.length)];
const DATA = { a: "x", rows: [{ n: 1 }, { n: 2 }] };
const SHEET = { S: [["n"], ["[rows.n;block=tbs:row;ope=tbs:num]"], ["=SUM(A2:A2)"]] };

/** One of the files is damaged, and the first is rendered. */
function sideFiles(files: Record<string, string>, options: object): Target {
  return (random, root) => {
    const damaged = pick(random, Object.keys(files).slice(1));
    for (const [name, sound] of Object.entries(files))
      writeFileSync(join(root, name), name === damaged ? mutate(sound, random) : sound);
    return createEngine({ root, ...options }).render(Object.keys(files)[0], DATA);
  };
}

function withDamagedPart(archive: Uint8Array, random: Random) {
  const parts = unzipSync(archive);
  const name = pick(
    random,
    Object.keys(parts).filter((part) => /\.(xml|rels)$/.test(part)),
  );
  return zip({ ...parts, [name]: mutate(strFromU8(parts[name]), random) });
}

const documents = () => ({
  "t.docx": docx(paragraph("[a]") + table(["[rows.n;block=tbs:row]"]), { header: paragraph("[a]") }),
  "t.xlsx": xlsx(SHEET),
  "t.pptx": pptx(textBox("[rows.n;block=tbs:slide]")),
  "t.odt": odt(text("[rows.n;block=tbs:p]")),
  "t.ods": ods(SHEET),
});

const DATA_FILES = {
  "d.csv": 'Title\r\n\r\nid;name\r\n007;"a ""b"""\r\n',
  "d.json": '{"records": [{"a": [1, -2.5e3, null], "b": "\\u00e9"}]}',
  "d.jsonl": '{"a": 1}\n{"a": 12345678901234567890}\n',
  "d.yaml": "- a: 007\n  b: &x [1]\n- c: *x\n",
};
const readData = (name: string, bytes: Uint8Array) =>
  readTable(bytesInput(name, bytes), { spell: String, warn: () => {} });

const SMALL_LANGUAGES: [string, (text: string) => unknown][] = [
  [
    "/^(?<a>[[:alpha:]\\d]+?)\\s*(?:\\p{L}|\\x41){1,3}\\b\\1$/iux",
    (pattern) => php.preg_replace(pattern, "$1\\0", "ab é A"),
  ],
  ["last day of next month 12:30:05.5 pm +02:00 2024-02-29 -3 weeks", (phrase) => php.strtotime(phrase, 0)],
  ["%2$'*-8.3s %05.1f %+d %x %e %%", (format) => php.sprintf(format, 1.5, "a", 2, 3)],
  ["D, jS \\o\\f F Y H:i:s T", (format) => php.date(format, 0)],
  ['{"a": [1, {"b": "\\ud83d"}], "2": null}', (json) => php.json_decode(json, true)],
  ["<a href='>'>x</a><!-- c --><?php 1 ?> &amp;&#x41;", (html) => php.html_entity_decode(php.strip_tags(html))],
];

export const READERS: Record<string, Target> = {
  "phpCMS files": sideFiles(
    {
      "page.htm": "{PROJECT} /p.ini\n{A}\n; note\n<T x>",
      "p.ini": "$home := /\nTEMPLATE := t.tpl\nTAGS := t.tag\nMENU := m.mnu\n",
      "t.tpl": "{A}<!-- PAXMENU LINK,00.01 -->",
      "t.tag": "<T $a> := <b>$a\n </b>\n",
      "m.mnu": "MENU: MAIN\nCLASS;NAME;LINK\n00.01;One;/1.htm\n",
    },
    { dialect: "pax" },
  ),
  "eZ Publish settings": sideFiles(
    {
      "page.tpl": "{1.5|l10n('currency')}{0|l10n('date')}{'Open'|i18n('shop')}{include uri='design:o.tpl'}",
      "o.tpl": "x",
      "o.ini": "[a]\nSource=o.tpl\nMatchFile=p.tpl\nMatch[class]=1\n",
      "nor-NO.ini": "[Currency]\nSymbol=kr\nPositiveFormat=%c %q\nFractDigits=2\n[DateTime]\nDateFormat=%l %j. %F\n",
      "no.ts":
        "<TS><context><name>shop</name><message><source>Open</source><translation>Åpen</translation></message></context></TS>",
    },
    { dialect: "ezp", overrides: "o.ini", locales: ["nor-NO.ini"], translations: ["no.ts"] },
  ),
  "the XML of documents": (random, root) => {
    const [name, archive] = pick(random, Object.entries(documents()));
    writeFileSync(join(root, name), withDamagedPart(archive, random));
    return createEngine({ root }).renderBytes(name, DATA);
  },
  "data files": (random) => {
    const [name, sound] = pick(random, Object.entries(DATA_FILES));
    return random(3)
      ? readData(name, Buffer.from(mutate(sound, random)))
      : readData("d.xlsx", withDamagedPart(pick(random, [xlsx, ods])(SHEET), random));
  },
  "patterns and formats": (random) => {
    const [sound, read] = pick(random, SMALL_LANGUAGES);
    return read(mutate(sound, random));
  },
};

export function fuzzReader(name: string, root: string, first: number, count: number) {
  const tally = { rendered: 0, refused: 0, failures: [] as string[] };
  for (let seed = first; seed < first + count; seed++) {
    try {
      READERS[name](seeded(seed), root);
      tally.rendered++;
    } catch (error) {
      // Two copies of the class are about: the sources' and the package's.
      if ((error as Error).name === TemplateError.name) tally.refused++;
      else tally.failures.push(`${name}, seed ${seed}: ${(error as Error).stack?.split("\n", 3).join("\n")}`);
    }
  }
  return tally;
}
