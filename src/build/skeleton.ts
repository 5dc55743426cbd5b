import type { DialectName } from "../dialects/index.ts";
import { isIdentifierName, string } from "../emit/estree.ts";
import type { MissingPlugin } from "./check.ts";
import { printable } from "./format-fault.ts";

type Language = "javascript" | "typescript";

/** How one kind of plug-in is called. */
interface Signature {
  /** Of the whole table. */
  readonly type: string;
  readonly parameters: string;
}

const ANY_ARGUMENTS: Signature = { type: "Record<string, (...args: unknown[]) => unknown>", parameters: "...args" };
const ON_A_VALUE: Signature = { ...ANY_ARGUMENTS, parameters: "value, ...args" };

/** By dialect and kind. */
const SIGNATURES: Partial<Record<DialectName, Readonly<Record<string, Signature>>>> = {
  smarty: {
    modifiers: ON_A_VALUE,
    functions: { type: 'import("ninelives/smarty").SmartyPlugins["functions"]', parameters: "params, template" },
    blocks: { type: 'import("ninelives/smarty").SmartyPlugins["blocks"]', parameters: "params, content, template" },
  },
  ezc: {
    blocks: { ...ANY_ARGUMENTS, parameters: "parameters, content" },
  },
  ezp: {
    operators: { ...ANY_ARGUMENTS, parameters: "input, ...args" },
    functions: { ...ANY_ARGUMENTS, parameters: "parameters, page" },
    blocks: { ...ANY_ARGUMENTS, parameters: "parameters, content, page" },
  },
  tbs: {
    functions: ON_A_VALUE,
    operations: { type: 'Record<string, import("ninelives/tbs").OnOperation>', parameters: "value, operation" },
  },
};

/** Characters of a template's line that are quoted. */
const QUOTED = 90;

/** A plug-in module that satisfies the templates, and whose functions throw until they are written. */
export function pluginSkeleton(plugins: readonly MissingPlugin[], language: Language): string {
  const kinds = [...new Set(plugins.map(({ kind }) => kind))].sort();
  const tables = kinds.map((kind) =>
    tableOf(
      kind,
      plugins.filter((plugin) => plugin.kind === kind),
      language,
    ),
  );
  return `${language === "javascript" ? "// @ts-check\n\n" : ""}${tables.join("\n")}`;
}

function tableOf(kind: string, plugins: readonly MissingPlugin[], language: Language): string {
  const [dialect, ...otherDialects] = new Set(plugins.map((plugin) => plugin.dialect));
  const known = dialect && otherDialects.length === 0 ? SIGNATURES[dialect]?.[kind] : undefined;
  const { type, parameters } = known ?? ANY_ARGUMENTS;
  const head =
    language === "typescript" ? `export const ${kind}: ${type}` : `/** @type {${type}} */\nexport const ${kind}`;
  return `${head} = {\n${plugins.map((plugin) => methodOf(plugin, parameters)).join("\n")}};\n`;
}

function methodOf({ kind, name, uses }: MissingPlugin, parameters: string): string {
  const { file, line, column = 1, sourceLine = "" } = uses[0] ?? {};
  const start = Math.max(0, sourceLine.length > QUOTED ? column - QUOTED / 3 : 0);
  const comment = (text: string): string => `  // ${printable(text).replace(/[\u2028\u2029]/g, " ")}\n`;
  const literal = (text: string): string => string(text).raw ?? "";
  return [
    comment(
      uses.length === 1 ? `Used once, at ${file}:${line}:` : `Used ${uses.length} times, first at ${file}:${line}:`,
    ),
    comment(`> ${sourceLine.slice(start, start + QUOTED).trim()}`),
    `  ${isIdentifierName(name) ? name : literal(name)}(${parameters}) {\n`,
    `    throw new Error(${literal(`the ${kind.replace(/s$/, "")} ${name} is not written yet`)});\n`,
    "  },\n",
  ].join("");
}
