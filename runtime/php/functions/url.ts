import { entriesOf } from "../../collections.ts";
import { fail } from "../../errors.ts";
import { checkOutput, spend } from "../../limits.ts";
import { unwrap } from "../../raw.ts";
import { toText } from "../../text.ts";
import { describeType } from "../numbers.ts";
import { intArg, isNull, stringArg } from "./arguments.ts";
import { fromBinary, hexByte, toBinary } from "./bytes.ts";

const PHP_QUERY_RFC3986 = 2;

function percentEncoded(byte: string): string {
  return `%${hexByte(byte.charCodeAt(0)).toUpperCase()}`;
}

export function rawurlencode(text: unknown): string {
  return toBinary(stringArg(text)).replace(/[^\w.~-]/g, percentEncoded);
}

export function urlencode(text: unknown): string {
  return toBinary(stringArg(text)).replace(/[^\w.-]/g, (byte) => (byte === " " ? "+" : percentEncoded(byte)));
}

export function rawurldecode(text: unknown): string {
  const byte = (_: string, digits: string): string => String.fromCharCode(Number.parseInt(digits, 16));
  return fromBinary(toBinary(stringArg(text)).replace(/%([\da-f]{2})/gi, byte));
}

export function urldecode(text: unknown): string {
  return rawurldecode(stringArg(text).replaceAll("+", " "));
}

export function http_build_query(data: unknown, prefix: unknown = "", separator?: unknown, type: unknown = 1): string {
  if (typeof unwrap(data) !== "object" || data === null) {
    fail("type", `http_build_query() needs an array, not ${describeType(data)}`);
  }
  const encode = intArg(type) === PHP_QUERY_RFC3986 ? rawurlencode : urlencode;
  const pairs: string[] = [];
  const add = (name: string, value: unknown): void => {
    spend(1 / 16);
    if (isNull(value)) return;
    if (typeof unwrap(value) !== "object") pairs.push(`${name}=${value === false ? 0 : encode(toText(value))}`);
    else for (const [key, item] of entriesOf(value)) add(`${name}%5B${encode(key)}%5D`, item);
  };
  for (const [key, value] of entriesOf(data))
    add(typeof key === "number" ? stringArg(prefix) + key : encode(key), value);
  return checkOutput(pairs.join(stringArg(separator ?? "&")));
}

const URL_PARTS = ["scheme", "host", "port", "user", "pass", "path", "query", "fragment"] as const;
const URL_SYNTAX =
  /^(?:([a-z\d+.-]+):(?!\d{1,5}(?:\/|$)))?(?:\/\/([^/?#]*)|^([^/?#:]*:\d{1,5})(?=\/|$))?([^?#]*)(?:\?([^#]*))?(?:#(.*))?$/is;

export function parse_url(url: unknown, component: unknown = -1): unknown {
  const text = stringArg(url).replace(/[\0-\x1f\x7f]/g, "_");
  const [, scheme, slashed, bare, path, query, fragment] = URL_SYNTAX.exec(text) ?? [];
  const authority = slashed ?? bare;
  const at = authority?.lastIndexOf("@") ?? -1;
  const [, user, pass] = (at >= 0 && /^([^:]*)(?::(.*))?$/.exec(authority?.slice(0, at) ?? "")) || [];
  const [, host, port] = /^(.*?)(?::(\d*))?$/.exec(authority?.slice(at + 1) ?? "") ?? [];
  if (Number(port) > 65_535 || (authority !== undefined && !host && scheme?.toLowerCase() !== "file")) return false;
  const values = [scheme, host || undefined, port ? Number(port) : undefined, user, pass];
  values.push(text === "" ? "" : path || undefined, query, fragment);
  if (intArg(component) >= 0) return values[intArg(component)] ?? null;
  return new Map(URL_PARTS.flatMap((name, index) => (values[index] === undefined ? [] : [[name, values[index]]])));
}
