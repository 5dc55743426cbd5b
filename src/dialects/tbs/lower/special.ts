import { posix } from "node:path";
import { fail } from "../../../../runtime/errors.ts";
import * as ir from "../../../ir/index.ts";
import { didYouMean } from "../../../source/diagnostics.ts";
import { type Phrase, spell } from "../syntax/tag.ts";
import { type Reading, readPath, type Site } from "./read.ts";
import { helpers } from "./runtime.ts";
import { isLenient } from "./scope.ts";

/** The release of TinyButStrong whose behaviour this follows. */
export const VERSION = "3.15.3";

type Special = (path: readonly Phrase[], site: Site) => ir.Operand;

const SPECIALS = new Map<string, Special>([
  ["now", (): ir.Operand => ir.php.time()],
  ["version", (): ir.Operand => VERSION],
  ["script_name", (): ir.Operand => ir.field(helpers.tbsContext(), "scriptName")],
  ["template_name", (_, { scope }): ir.Operand => scope.context.unit.source.name],
  ["template_path", (_, { scope }): ir.Operand => `${posix.dirname(scope.context.unit.source.name)}/`],
  [
    "template_date",
    (_, { scope }): ir.Operand => {
      const { files, source } = scope.context.unit;
      const modified = source.path === undefined ? undefined : files.modified(source.name);
      return modified ? Math.floor(modified.getTime() / 1000) : "";
    },
  ],
  ["charset", (_, { merge }): ir.Operand => merge.charset ?? ""],
  // Errors are thrown, so none has been gathered.
  ["error_msg", (): ir.Operand => ""],
  [
    "cst",
    (path, site): ir.Operand => readPath({ value: ir.field(helpers.tbsContext(), "constants") }, path, site).value,
  ],
  [
    "tplvars",
    ([name], { scope }): ir.Operand => {
      const { variables } = scope.context.definitions;
      if (!name) return [...variables.keys()].join(",");
      const hint = didYouMean(spell(name), variables.keys());
      return variables.get(spell(name)) ?? fail("undefined", `no tplvars defines "${spell(name)}"`, hint);
    },
  ],
  [
    "store",
    ([name], { tag, scope }): ir.Operand =>
      scope.context.subtemplates
        .storeOf(tag)
        ?.map(({ text }) => text)
        .join("") ?? fail("undefined", `no subtemplate fills the store "${spell(name ?? [])}"`),
  ],
]);

/** `[onshow..name]` */
export function readSpecial([first = [], ...rest]: readonly Phrase[], site: Site): Reading {
  const name = spell(first);
  const special = SPECIALS.get(name);
  try {
    if (name === "php_info" || name === "tbs_info") fail("unsupported", `..${name} describes a PHP installation`);
    if (!special) fail("undefined", `there is no special field "${name}"`, didYouMean(name, SPECIALS.keys()));
    return { value: ir.expression(special(rest, site)) };
  } catch (error) {
    if (isLenient(site.tag, site.scope)) return { value: ir.literal("") };
    throw error;
  }
}
