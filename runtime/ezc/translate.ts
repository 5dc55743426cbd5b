import { fail } from "../errors.ts";
import { escaped, html } from "../escape.ts";
import { checkOutput } from "../limits.ts";
import { hasMember, member } from "../member.ts";
import { splitText } from "../split.ts";
import { toText } from "../text.ts";
import { fromContext } from "./context.ts";
import { capitalize } from "./strings.ts";

const MARK = /%([1-9]|[A-Za-z][a-z_]*[a-z])/;

/** The translated text with its marks filled in. `%Name` gives the value of `name` with a capital. */
export function translate(
  text: string,
  context: string,
  comment: string | undefined,
  values: object,
  escapes: boolean,
): string {
  const translated = fromContext("translate")?.(text, context, comment) ?? text;
  const filled = (mark: string): unknown => {
    const name = mark.toLowerCase();
    if (!hasMember(values, name)) fail("undefined", `the text has %${mark}, but {tr} has no such value in its vars`);
    return name === mark ? member(values, name) : capitalize(member(values, name));
  };
  const pieces = splitText(translated, MARK).map((piece, index) => (index % 2 === 0 ? piece : filled(piece)));
  return checkOutput(pieces.map((piece) => (escapes ? escaped(piece, html) : toText(piece))).join(""));
}
