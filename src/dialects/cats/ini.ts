import type { TemplateError } from "../../../runtime/errors.ts";
import { errorAt } from "../../source/diagnostics.ts";
import type { Source, Span } from "../../source/source.ts";

export interface IniEntry {
  /** In lower case. Lines above any heading belong to `defaults`. */
  readonly section: string;
  readonly name: string;
  readonly value: string;
  /** Of the value. */
  readonly span: Span;
}

/** Reads a `cats.ini`. The `ini` package cannot serve: it keeps no positions, and cuts `#fff` off as a comment. */
export function parseIni(source: Source, report: (error: TemplateError) => void): IniEntry[] {
  const entries: IniEntry[] = [];
  let section = "defaults";
  for (const { 0: whole, index } of source.text.matchAll(/\S[^\r\n]*/g)) {
    const line = whole.trimEnd();
    if (line.startsWith(";") || line.startsWith("#")) continue;
    const heading = /^\[([^\]]*)\]\s*(?:[;#].*)?$/.exec(line);
    const equals = line.indexOf("=");
    if (heading) section = (heading[1] ?? "").trim().toLowerCase();
    else if (equals <= 0) {
      const reason = line.startsWith("[")
        ? "this heading has no closing ]"
        : "expected name=value, [section] or a ; comment";
      report(errorAt(source.span(index, index + line.length), "syntax", reason));
    } else {
      const written = line.slice(equals + 1).trimStart();
      const span = source.span(index + line.length - written.length, index + line.length);
      entries.push({ section, name: line.slice(0, equals).trim(), value: readValue(written), span });
    }
  }
  return entries;
}

/** Quotes around the whole value go. A `;` starts a comment only after a space and outside quotes, so `&copy;` stays. */
function readValue(written: string): string {
  const quoted = /^(?:"((?:[^"\\]|\\.)*)"|'([^']*)')\s*(?:;.*)?$/.exec(written);
  if (quoted) return quoted[1]?.replace(/\\(["\\])/g, "$1") ?? quoted[2] ?? "";
  const comment = [...written.matchAll(/"[^"]*"|'[^']*'|(?<!\S);/g)].find(([text]) => text === ";");
  return written.slice(0, comment?.index).trimEnd();
}
