import { hexByte, utf8 } from "../php/functions/bytes.ts";
import { htmlspecialchars } from "../php/functions/html.ts";
import { rawurlencode } from "../php/functions/url.ts";
import { toBool } from "../php/numbers.ts";
import { chargeLongList } from "../split.ts";
import { toText } from "../text.ts";
import { type Attributes, attributeOr } from "./attributes.ts";
import { percentEncoded } from "./escape.ts";

const MAILTO_AS_ENTITIES = "&#109;&#97;&#105;&#108;&#116;&#111;&#58;";

function queryOf(attributes: Attributes): string {
  const fields = Object.entries(attributes).flatMap(([name, value]) => {
    if (name === "subject" || name === "newsgroups") return `${name}=${rawurlencode(value)}`;
    if (!/^(cc|bcc|followupto)$/.test(name) || !toBool(value)) return [];
    return `${name}=${rawurlencode(value).replaceAll("%40", "@").replaceAll("%2C", ",")}`;
  });
  return fields.length > 0 ? `?${fields.join("&")}` : "";
}

/** As in Smarty, nothing for a missing address, an unknown encoding, or `hex` with more than an address. */
export function mailto(attributes: Attributes): string {
  if (!toBool(attributes.address)) return "";
  const address = toText(attributes.address) + queryOf(attributes);
  const text = toText(attributeOr(attributes, "text", attributes.address));
  const extra = toText(attributes.extra);
  const link = `<a href="mailto:${htmlspecialchars(address)}" ${extra}>${htmlspecialchars(text)}</a>`;
  switch (toBool(attributes.encode) ? toText(attributes.encode) : "none") {
    case "none":
      return link;
    case "javascript":
      return `<script>document.write(unescape('${percentEncoded(link)}'))</script>`;
    case "javascript_charcode":
      return `<script>document.write(String.fromCharCode(${utf8(link).join(",")}))</script>`;
    case "hex": {
      if (address.includes("?")) return "";
      // Smarty leaves the quote, which would end the attribute.
      const target = address.replace(/[\w"]+/g, percentEncoded);
      chargeLongList(text.length);
      const label = Array.from(utf8(text), (byte) => `&#x${hexByte(byte)};`).join("");
      return `<a href="${MAILTO_AS_ENTITIES}${target}" ${extra}>${label}</a>`;
    }
    default:
      return "";
  }
}
