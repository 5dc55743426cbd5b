import type * as js from "estree";
import type { TemplateSettings } from "../../runtime/template.ts";
import * as ir from "../ir/index.ts";
import * as b from "./estree.ts";
import { emitFunction, type Home } from "./function.ts";
import { constantOf, ModuleScope } from "./module-scope.ts";
import type { TopLevel } from "./print.ts";

/** The settings that are plain data, and so can be written into a module. */
export type StoredSettings = Pick<TemplateSettings, "runtime" | "name" | "stamp" | "timeZone" | "limits">;

export interface ModuleLinks {
  /** The specifier of the user's plug-in module. */
  readonly plugins?: string | undefined;
  /** The specifier of a module whose `find(name)` gives the templates that are named while rendering. */
  readonly index?: string | undefined;
}

interface Parts {
  readonly text: js.Identifier;
  readonly bytes: js.Identifier;
  readonly fragments: js.Expression | undefined;
  readonly functions: js.Statement[];
}

function emitParts(module: ModuleScope, program: ir.Program, home: Home): Parts {
  const text = module.function(program.main, "text");
  const bytes = module.function(program.main, "bytes");
  const named = Array.from(program.fragments ?? [], ([name, routine]) => [name, module.fragment(routine)] as const);
  const functions: js.Statement[] = [];
  for (const pending of module.functions) functions.push(emitFunction(module, pending, home));
  const { includes } = module.tags;
  if (includes.length > 0) module.constants.push(b.declare("const", [["includes", constantOf(includes)]]));
  return { text, bytes, fragments: named.length > 0 ? b.object(named) : undefined, functions };
}

/** An ES module. Each export reaches one form of the code only, so a bundler drops the other. */
export function emitModule(program: ir.Program, stored: StoredSettings, links: ModuleLinks): TopLevel[] {
  const module = new ModuleScope();
  const { text, bytes, fragments, functions } = emitParts(module, program, "module");
  const settings = b.identifier("settings");
  const entry = (
    name: string,
    helper: ir.CallBuilder,
    code: js.Identifier,
    params: string[],
  ): js.FunctionDeclaration => {
    const args = [settings, code, ...params.map((param) => b.identifier(param))];
    return b.declareFunction(b.identifier(name), params, [b.returns(module.call(helper, args, program.main.span))]);
  };
  const [defaultHelper, defaultCode] = program.binary ? [ir.core.gatherBytes, bytes] : [ir.core.renderText, text];
  const exports: TopLevel[] = [
    { type: "ExportDefaultDeclaration", declaration: entry("render", defaultHelper, defaultCode, ["data", "options"]) },
    b.exported(entry("renderBytes", ir.core.gatherBytes, bytes, ["data", "options"])),
    b.exported(entry("renderTo", ir.core.streamBytes, bytes, ["data", "write", "options"])),
    b.exported(b.declare("const", [["template", b.object(Object.entries({ settings, text, bytes }))]])),
  ];

  const imports = runtimeImports(module);
  const entries: [string, js.Expression][] = [];
  for (const [key, value] of Object.entries(stored)) if (value !== undefined) entries.push([key, constantOf(value)]);
  if (fragments) entries.push(["fragments", fragments]);
  if (links.plugins !== undefined) {
    imports.push(b.importNamespace(links.plugins, "plugins"));
    entries.push(["plugins", b.identifier("plugins")]);
  }
  if (links.index !== undefined) {
    imports.push(b.importNames(links.index, [["find", "find"]]));
    entries.push(["templates", b.object([["find", b.identifier("find")]])]);
  }
  return [
    ...imports,
    ...functions,
    ...module.constants,
    b.declare("const", [["settings", b.object(entries)]]),
    ...exports,
  ];
}

function runtimeImports(module: ModuleScope): TopLevel[] {
  const byModule = new Map<string, [string, string][]>();
  for (const [, { source, local }] of [...module.imports].sort(([left], [right]) => (left < right ? -1 : 1))) {
    byModule.set(source.module, [...(byModule.get(source.module) ?? []), [source.name, local]]);
  }
  return Array.from(byModule, ([path, names]) => b.importNames(`ninelives/${path}`, names));
}

/** The same code as the body of a function of `imports`, for an engine. It returns `{ text, bytes, fragments }`. */
export function emitFactory(program: ir.Program): { body: TopLevel[]; imports: unknown[] } {
  const module = new ModuleScope();
  const { text, bytes, fragments = b.primitive(undefined), functions } = emitParts(module, program, "factory");
  const imports = [...module.imports.values()];
  const bindings = imports.map(
    ({ local }, index) => [local, b.property(b.identifier("imports"), b.primitive(index))] as const,
  );
  return {
    body: [
      b.statement(b.string("use strict")),
      b.declare("const", bindings),
      ...functions,
      ...module.constants,
      b.returns(b.object(Object.entries({ text, bytes, fragments }))),
    ],
    imports: imports.map(({ source }) => source.value),
  };
}
