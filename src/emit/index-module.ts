import type * as js from "estree";
import * as ir from "../ir/index.ts";
import * as b from "./estree.ts";
import { Names } from "./names.ts";
import { printCode } from "./print.ts";

export interface IndexEntry {
  readonly name: string;
  /** The specifier by which the index imports the template's module. */
  readonly specifier: string;
}

const HELPERS = [
  ir.core.gatherBytes,
  ir.core.normalName,
  ir.core.pickTemplate,
  ir.core.renderText,
  ir.core.streamBytes,
];

/**
 * A module that reaches templates by name. Templates with computed includes import it in turn; the cycle is safe because
 * `find` is a hoisted function and namespaces exist before their modules have run.
 */
export function emitIndex(entries: readonly IndexEntry[]): string {
  const names = new Names();
  const modules = entries.map((entry) => ({ ...entry, local: names.fresh(`$${entry.name}`) }));
  const [name, find, template] = [b.identifier("name"), b.identifier("find"), b.identifier("template")];
  const helper = (builder: ir.CallBuilder, args: js.Expression[]): js.Expression =>
    b.call(b.identifier(builder.export.name), args);
  const entry = (exported: string, run: ir.CallBuilder, form: string, params: string[]): js.ModuleDeclaration => {
    const args = [
      b.property(template, "settings"),
      b.property(template, form),
      ...params.map((param) => b.identifier(param)),
    ];
    const pick = b.declare("const", [["template", helper(ir.core.pickTemplate, [find, name])]]);
    return b.exported(
      b.declareFunction(b.identifier(exported), ["name", ...params], [pick, b.returns(helper(run, args))]),
    );
  };
  const table = b.array(modules.map((module) => b.array([b.string(module.name), b.identifier(module.local)])));
  const found = b.call(b.property(b.identifier("modules"), "get"), [helper(ir.core.normalName, [name])]);
  return printCode([
    b.importNames(
      "ninelives/runtime",
      HELPERS.map((builder) => [builder.export.name, builder.export.name]),
    ),
    ...modules.map(({ specifier, local }) => b.importNamespace(specifier, local)),
    b.declare("const", [["modules", b.construct("Map", [table])]]),
    b.exported(b.declareFunction(find, ["name"], [b.returns(b.property(found, "template", true))])),
    entry("render", ir.core.renderText, "text", ["data", "options"]),
    entry("renderBytes", ir.core.gatherBytes, "bytes", ["data", "options"]),
    entry("renderTo", ir.core.streamBytes, "bytes", ["data", "write", "options"]),
  ]);
}
