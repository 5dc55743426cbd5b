import type { ConfigFile, ConfigValue } from "../../../../runtime/smarty/config.ts";
import { errorAt } from "../../../source/diagnostics.ts";
import type { Source } from "../../../source/source.ts";
import { withLineFeeds } from "../../../source/text.ts";
import { Cursor } from "./cursor.ts";
import { takeEscape } from "./strings.ts";

const REST_OF_LINE = /[^\r\n]*/y;
const QUOTED = /(?:"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')(?=[ \t]*(?:[\r\n#;]|$))/sy;

/** The values of a config file by section; those before the first are under "". Hidden sections are left out. */
export function parseConfig(source: Source): ConfigFile {
  const cursor = new Cursor(source, ["[", "]"]);
  let values = new Map<string, ConfigValue>();
  const sections = new Map([["", values]]);
  for (cursor.skipSpace(); !cursor.atEnd; cursor.skipSpace()) {
    if (cursor.peek(/[#;]/y)) cursor.take(REST_OF_LINE);
    else if (cursor.take("[")) {
      const name = cursor.take(/[^\]\r\n]*/y) ?? "";
      cursor.expect("]");
      values = sections.get(name) ?? new Map();
      if (!name.startsWith(".")) sections.set(name, values);
    } else {
      const name = cursor.take(/\d*[A-Za-z_]\w*/y) ?? cursor.unexpected("a name, a [section] or a # comment");
      if (!cursor.take(/[ \t]*=[ \t]*/y)) cursor.unexpected(`\`=\` after ${name}`);
      values.set(name, takeValue(cursor));
    }
  }
  return sections;
}

function takeValue(cursor: Cursor): ConfigValue {
  const start = cursor.offset;
  if (cursor.take('"""')) {
    const closing = /"""(?=[ \t]*(?:[\r\n#;]|$))/g;
    closing.lastIndex = cursor.offset;
    if (!closing.test(cursor.text)) throw errorAt(cursor.spanFrom(start), "syntax", "this string is never closed");
    cursor.offset = closing.lastIndex;
    return withoutEscapes(cursor, start + 3, cursor.offset - 3);
  }
  const quoted = cursor.take(QUOTED);
  if (quoted?.startsWith('"')) return withoutEscapes(cursor, start + 1, cursor.offset - 1);
  if (quoted) return withLineFeeds(quoted.slice(1, -1)).replace(/\\(['\\])/g, "$1");

  const scalar = cursor.take(/\d+(?:\.\d+)?(?=[ \t]*(?:[\r\n#;]|$))/y);
  if (scalar) return Number(scalar);
  if (cursor.take(/(?:on|yes|true)(?=[ \t]*(?:[\r\n#;]|$))/iy)) return true;
  if (cursor.take(/(?:off|no|false)(?=[ \t]*(?:[\r\n#;]|$))/iy)) return false;
  return cursor.take(REST_OF_LINE)?.trim() ?? "";
}

/** C's escapes: PHP's, but a backslash before any other character is dropped. */
function withoutEscapes(cursor: Cursor, start: number, end: number): string {
  const after = cursor.offset;
  let text = "";
  for (cursor.offset = start; cursor.offset < end; ) {
    text += takeEscape(cursor)?.replace(/^\\(?=.)/s, "") ?? withLineFeeds(cursor.take(/\r\n|./sy) ?? "");
  }
  cursor.offset = after;
  return text;
}
