import { isPlainObject } from "../../../runtime/collections.ts";
import { raw, toText } from "../../../runtime/text.ts";
import { dataError } from "../../data/input.ts";
import { textOf } from "../../data/text.ts";
import { parseYaml } from "../../data/yaml.ts";
import { withLineFeeds } from "../../source/text.ts";
import type { SiteFile } from "../privacy.ts";
import { type Fields, fileFields, parseIsoDate, withAllFields } from "./fields.ts";
import { filesFor, ParsedFiles } from "./inputs.ts";
import { markdownToHtml, plainText } from "./markup.ts";
import type { Plugin, Surroundings } from "./plugin.ts";

const MARKDOWN = /\.(md|markdown)$/i;
const TEXT = /\.(md|markdown|txt|text)$/i;
const FRONT_MATTER = /^---[ \t]*\n(?=[\w#"'-])(.*?\n)?---[ \t]*(?:\n|$)/s;

/** One record for each text or Markdown file. */
export function textPlugin(site: Surroundings): Plugin {
  const texts = new ParsedFiles<Fields>(site);
  return {
    read: (parameters) => {
      const trusted = parameters.list("html").includes("contents");
      const records = filesFor(parameters, site, (name) => TEXT.test(name)).map((file) => {
        const parse = (...source: Parameters<typeof textOf>): Fields =>
          textFields(file, withLineFeeds(textOf(...source)), trusted, site.timeZone);
        return texts.get(file, parameters, parse, trusted).value;
      });
      return { records: withAllFields(records) };
    },
  };
}

function textFields(file: SiteFile, whole: string, trusted: boolean, timeZone?: string): Fields {
  const [matter = "", yaml = ""] = FRONT_MATTER.exec(whole) ?? [];
  // The line in front keeps the positions in errors true.
  const parsed = matter ? parseYaml(`\n${yaml}`, file.name) : undefined;
  const { date, ...own } = isPlainObject(parsed) ? parsed : ({} as Fields);
  const text = isPlainObject(parsed) ? whole.slice(matter.length) : whole;

  const time = date === undefined || date === null ? undefined : parseIsoDate(toText(date), timeZone);
  if (date && time === undefined) {
    const line = matter.split("\n").findIndex((entry) => entry.startsWith("date")) + 1;
    throw dataError(file.name, line, `"${toText(date)}" is not a date`, "write it as 2024-01-31 or 2024-01-31 18:30");
  }
  const fields = fileFields(file, timeZone, time);
  const printable = Object.entries(own).map(([name, value]) => [name, Array.isArray(value) ? value.join(", ") : value]);
  const body = MARKDOWN.test(file.name) ? markdownFields(text, trusted) : plainFields(text);
  return { ...fields, title: fields.base, text, ...body, ...Object.fromEntries(printable) };
}

function markdownFields(text: string, trusted: boolean): Fields {
  const markup = markdownToHtml(text, trusted);
  const heading = /^<h1>(.*?)<\/h1>/s.exec(markup)?.[1];
  const summary = plainText(/<p>(.*?)<\/p>/s.exec(markup)?.[1] ?? "");
  return { contents: raw(markup), summary, ...(heading && { title: plainText(heading) }) };
}

function plainFields(text: string): Fields {
  return { contents: text, summary: (text.trim().split(/\n[ \t]*\n/, 1)[0] ?? "").replace(/\s+/g, " ") };
}
