import { member } from "../member.ts";
import { isNull } from "../php/functions/arguments.ts";
import { toText } from "../text.ts";

/** The reverse of `url_parse`. Without both a scheme and a host, it starts at the path. */
export function urlBuild(parts: unknown): string {
  const part = (name: string, before = "", after = ""): string => {
    const value = member(parts, name);
    return isNull(value) ? "" : before + toText(value) + after;
  };
  const user = part("user", "", `${part("pass", ":")}@`);
  const origin = part("scheme") && part("host") && `${part("scheme")}://${user}${part("host")}${part("port", ":")}`;
  return origin + part("path") + part("query", "?") + part("fragment", "#");
}
