import { resolve } from "node:path";
import { TemplateError } from "../../../../runtime/errors.ts";
import { type ConfigFile, configName, configVariables } from "../../../../runtime/smarty/config.ts";
import * as ir from "../../../ir/index.ts";
import { errorAt, within } from "../../../source/diagnostics.ts";
import { Source, type Span } from "../../../source/source.ts";
import { filesEndingIn } from "../listing.ts";
import { openResource } from "../resources.ts";
import { parseConfig } from "../syntax/config.ts";
import { type ConfigLoad, constantText, type Expression } from "../syntax/tree.ts";
import { type Context, emit, noteAssigned, setVariable } from "./context.ts";
import { lowerExpression, lowerName } from "./expression.ts";
import type { Lowering } from "./lowering.ts";
import { smarty } from "./runtime.ts";
import { refuse } from "./template.ts";

// Config files are read while compiling, so that a page with known names has their values as constants.

export function lowerConfigLoad(context: Context, { span, file, section }: ConfigLoad): void {
  const { lowering, scope } = context;
  const name = constantText(file);
  const files = new Map<string, ConfigFile>();
  for (const candidate of name === undefined ? candidatesFor(lowering, file) : [name]) {
    const found = readConfig(lowering, candidate, span);
    if (!(found instanceof TemplateError)) files.set(configName(candidate), found);
    else if (name === undefined) lowering.warn(found);
    else {
      refuse(context, span, [found]);
      return;
    }
  }

  const known = name === undefined ? undefined : files.get(configName(name));
  const knownSection = section ? constantText(section) : "";
  if (!known || knownSection === undefined) {
    const load = smarty.loadConfig(
      scope,
      ir.literal(files),
      lowerName(context, file),
      section && lowerExpression(context, section),
    );
    emit(context, ir.evaluate(span, load));
    for (const sections of files.values()) {
      for (const [variable] of configVariables(sections, [...sections.keys()])) noteAssigned(context, variable);
    }
    return;
  }
  for (const [variable, value] of configVariables(known, [knownSection])) {
    if (lowering.isRead(variable)) emit(context, ir.evaluate(span, setVariable(context, variable, value)));
  }
}

function readConfig(lowering: Lowering, name: string, span: Span): ConfigFile | TemplateError {
  try {
    const source = within(span, () => openResource(name, lowering.unit, "config"));
    if (!source) return errorAt(span, "not-found", `there is no config file "${name}" under the root`);
    return lowering.once([source], () => within(span, () => parseConfig(source)));
  } catch (error) {
    if (error instanceof TemplateError && error.code !== "outside-root") return error;
    throw error;
  }
}

/** The files that a computed name could stand for, by the text that it is known to start and end with. */
function candidatesFor(lowering: Lowering, file: Expression): string[] {
  const { files, options } = lowering.unit;
  const parts = knownParts(file);
  const [start, end] = [configName(parts[0] ?? ""), parts.at(-1)];
  const ending = end?.includes(".") ? end : ".conf";
  const folders = files.roots.flatMap((root) => (options.configDirs ?? ["."]).map((folder) => resolve(root, folder)));
  const extension = ending.slice(ending.lastIndexOf("."));
  const list = (): string[] =>
    [...new Set(folders.flatMap((folder) => filesEndingIn(folder, extension)))]
      .filter((name) => name.startsWith(start) && name.endsWith(ending))
      .sort();
  return lowering.once([start, ending], () => {
    const listing = list();
    files.adopt(new Source("(config files)", listing.join("\n")), () => list().join("\n") === listing.join("\n"));
    return listing;
  });
}

function knownParts(node: Expression): (string | undefined)[] {
  if (node.kind === "output") return node.body.map((part) => (part.kind === "text" ? part.text : undefined));
  return node.kind === "call" && node.name === "cat" ? node.args.flatMap(knownParts) : [constantText(node)];
}
