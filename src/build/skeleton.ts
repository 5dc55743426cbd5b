import type { DialectName } from "../dialects/index.ts";
import { isIdentifierName, string } from "../emit/estree.ts";
import type { MissingPlugin } from "./check.ts";
import { printable } from "./format-fault.ts";

type Language = "javascript" | "typescript";

interface Typing {
  readonly module: string;
  /** A type with a member for each kind of plug-in. */
  readonly type: string;
  /** The parameters that each kind is called with. */
  readonly parameters: Readonly<Record<string, string>>;
}

const TYPINGS: Partial<Record<DialectName, Typing>> = {};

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
  const typing = dialect && otherDialects.length === 0 ? TYPINGS[dialect] : undefined;
  const parameters = typing?.parameters[kind];
  const type =
    typing && parameters !== undefined
      ? `import("${typing.module}").${typing.type}["${kind}"]`
      : "Record<string, (...args: unknown[]) => unknown>";
  const head =
    language === "typescript" ? `export const ${kind}: ${type}` : `/** @type {${type}} */\nexport const ${kind}`;
  return `${head} = {\n${plugins.map((plugin) => methodOf(plugin, parameters ?? "...args")).join("\n")}};\n`;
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
