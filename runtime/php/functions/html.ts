import { fail } from "../../errors.ts";
import { defineEscaper, type Escaper, escaped, html } from "../../escape.ts";
import { boolArg, intArg, stringArg } from "./arguments.ts";
import { entityTables } from "./entity-names.ts";

// The encoding arguments are ignored: text is Unicode here, whatever it was in the template's file.

const SINGLE_QUOTE = 1;
const DOUBLE_QUOTE = 2;
export const ENT_COMPAT = 2;
export const ENT_QUOTES = 3;
const DOCUMENT_TYPE = 48;
const ENT_XML1 = 16;
const ENT_HTML5 = 48;

/** `htmlspecialchars` with `ENT_COMPAT`, which leaves single quotes. */
export const compatHtml: Escaper = /* @__PURE__ */ defineEscaper({
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
});

const SPECIALS_AND_ENTITIES = /&(?:#(\d+)|#[xX]([\da-fA-F]+)|([a-zA-Z\d]+));|[&<>"']/g;
const ENTITIES = /&(?:#(\d+)|#[xX]([\da-fA-F]+)|([a-zA-Z\d]+));/g;

function isLeftAlone(character: string, flags: number): boolean {
  return (character === '"' && !(flags & DOUBLE_QUOTE)) || (character === "'" && !(flags & SINGLE_QUOTE));
}

function namedCharacter(name: string, flags: number): string | undefined {
  if (name === "apos") return flags & DOCUMENT_TYPE ? "'" : undefined;
  const character = entityTables().characterOf.get(name);
  return (flags & DOCUMENT_TYPE) === ENT_XML1 && character && character > "\x7f" ? undefined : character;
}

function codePoint(decimal: string | undefined, hexadecimal: string | undefined): number {
  return decimal ? Number(decimal) : Number.parseInt(hexadecimal ?? "", 16);
}

function escapeSpecials(text: string, flags: number, encodesTwice: boolean): string {
  if (encodesTwice && (flags & (DOCUMENT_TYPE | ENT_QUOTES)) === ENT_QUOTES) return escaped(text, html);
  return text.replace(SPECIALS_AND_ENTITIES, (found, decimal?: string, hexadecimal?: string, name?: string) => {
    if (found.length === 1) {
      if (isLeftAlone(found, flags)) return found;
      return found === "'" && flags & DOCUMENT_TYPE ? "&apos;" : escaped(found, html);
    }
    const isEntity = name ? namedCharacter(name, flags) : codePoint(decimal, hexadecimal) <= 0x10ffff;
    return isEntity && !encodesTwice ? found : `&amp;${found.slice(1)}`;
  });
}

export function htmlspecialchars(
  text: unknown,
  flags: unknown = ENT_QUOTES,
  _encoding?: unknown,
  doubleEncode: unknown = true,
): string {
  return escapeSpecials(stringArg(text), intArg(flags), boolArg(doubleEncode));
}

export function htmlentities(
  text: unknown,
  flags: unknown = ENT_QUOTES,
  _encoding?: unknown,
  doubleEncode: unknown = true,
): string {
  const type = intArg(flags) & DOCUMENT_TYPE;
  if (type === ENT_HTML5) fail("unsupported", "htmlentities() knows HTML 4.01's names, not those of ENT_HTML5");
  const result = htmlspecialchars(text, type === ENT_XML1 ? flags : intArg(flags) - type, undefined, doubleEncode);
  if (type === ENT_XML1) return result;
  return result.replace(/[^\0-\x7f]/g, (character) => {
    const name = entityTables().nameOf.get(character);
    return name ? `&${name};` : character;
  });
}

function numberedCharacter(code: number, flags: number): string | undefined {
  const isXml = (flags & DOCUMENT_TYPE) !== 0 && (flags & DOCUMENT_TYPE) !== ENT_HTML5;
  const isControl = (code < 32 && code !== 9 && code !== 10 && code !== 13) || (code >= 127 && code < 160 && !isXml);
  return isControl || (code >= 0xd800 && code < 0xe000) || code > 0x10ffff ? undefined : String.fromCodePoint(code);
}

function decode(text: string, flags: number, specialsOnly: boolean): string {
  return text.replace(ENTITIES, (found, decimal?: string, hexadecimal?: string, name?: string) => {
    const character = name ? namedCharacter(name, flags) : numberedCharacter(codePoint(decimal, hexadecimal), flags);
    if (character === undefined || isLeftAlone(character, flags)) return found;
    return specialsOnly && !"&<>\"'".includes(character) ? found : character;
  });
}

export function htmlspecialchars_decode(text: unknown, flags: unknown = ENT_QUOTES): string {
  return decode(stringArg(text), intArg(flags), true);
}

export function html_entity_decode(text: unknown, flags: unknown = ENT_QUOTES, _encoding?: unknown): string {
  return decode(stringArg(text), intArg(flags), false);
}

export function nl2br(text: unknown, xhtml: unknown = true): string {
  return stringArg(text).replace(/\r\n|\n\r|[\r\n]/g, boolArg(xhtml) ? "<br />$&" : "<br>$&");
}
