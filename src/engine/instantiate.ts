import { pathToFileURL } from "node:url";
import type { Fragment, Template, TemplateSettings } from "../../runtime/template.ts";
import { emitFactory } from "../emit/module.ts";
import { printCode, printWithMap, type TopLevel } from "../emit/print.ts";
import { interpret } from "../interpret/index.ts";
import type { Program } from "../ir/index.ts";
import { badOption } from "./options.ts";

export type Backend = "compile" | "interpret";

type Code = Fragment & Pick<TemplateSettings, "fragments">;

/** Makes an optimized program runnable in this process. */
export function instantiate(program: Program, settings: TemplateSettings, backend: Backend): Template {
  const { text, bytes, fragments } = backend === "interpret" ? interpret(program) : evaluate(program, settings);
  return { settings: { ...settings, fragments }, text, bytes };
}

/** "compile", unless this process forbids making code from text. */
export function defaultBackend(): Backend {
  try {
    new Function("");
    return "compile";
  } catch {
    return "interpret";
  }
}

function evaluate(program: Program, settings: TemplateSettings): Code {
  const { body, imports } = emitFactory(program);
  try {
    return new Function("imports", process.sourceMapsEnabled ? withInlineMap(body, settings) : printCode(body))(
      imports,
    );
  } catch (error) {
    if (error instanceof EvalError) badOption("this process forbids making code from text", 'use backend: "interpret"');
    throw error;
  }
}

function withInlineMap(body: TopLevel[], { stamp }: TemplateSettings): string {
  const { code, map } = printWithMap(body, ({ path, name }) => (path ? pathToFileURL(path).href : name));
  // `new Function` puts two lines of its own in front.
  const shifted = Buffer.from(JSON.stringify({ ...map, mappings: `;;${map.mappings}` })).toString("base64");
  const marker = "//# source";
  return `${code}${marker}URL=ninelives:/${stamp}\n${marker}MappingURL=data:application/json;base64,${shifted}`;
}
