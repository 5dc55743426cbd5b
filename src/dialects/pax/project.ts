import { posix } from "node:path";
import type { Unit } from "../../ir/index.ts";
import { errorAt } from "../../source/diagnostics.ts";
import { type Source, type Span, textOf } from "../../source/source.ts";
import { type Menu, parseMenus } from "./menu-file.ts";
import { FIELD_NAME, sectionsOf, trimmed } from "./passage.ts";
import { parseTags, type Tag } from "./tag-file.ts";

/** What a project file names. */
export interface Project {
  /** `$home`, `$plugindir` and `$self`. */
  readonly variables: ReadonlyMap<string, string>;
  /** The value of TEMPLATE. */
  readonly template: Span | undefined;
  readonly tags: readonly Tag[];
  readonly menus: readonly Menu[] | undefined;
  /** The menu template's parts, by names such as `MAIN.NORMAL`. */
  readonly layouts: ReadonlyMap<string, Span>;
}

export const NO_PROJECT: Project = {
  variables: new Map(),
  template: undefined,
  tags: [],
  menus: undefined,
  layouts: new Map(),
};

/** The heading of a definition in a project file or a tag file. */
const DEFINITION = "^(?<head>.*?):=";
const FIELD = `\\{(?<head>${FIELD_NAME})\\}`;
const LAYOUT = `\\{(?<head>${FIELD_NAME}\\.(?:PRE|NORMAL|AKTIV|ACTIVE|BETWEEN|PAST))\\}`;

export function wholeOf(source: Source, via?: Span): Span {
  return { source, start: 0, end: source.text.length, via };
}

export function withVariables(text: string, variables: Project["variables"]): string {
  return text.replace(/\$(?:home|plugindir|self)/g, (name) => variables.get(name) ?? name);
}

/** Opens a path that is written at `at`. It starts at the root with a `/`, and otherwise at the file that it is in. */
export function openPath(unit: Unit, written: string, at: Span, variables: Project["variables"]): Span {
  const path = withVariables(written, variables);
  const name = path.startsWith("/") ? path.replace(/^\/+/, "") : posix.join(posix.dirname(at.source.name), path);
  return wholeOf(unit.files.load(name, at), at);
}

export function readProject(unit: Unit, file: Span): Project {
  const entries = new Map(sectionsOf(file, DEFINITION).map(({ head, body }) => [head.trim(), trimmed(body)]));
  const variables = new Map([["$self", `/${unit.source.name}`]]);
  for (const name of ["HOME", "PLUGINDIR"]) {
    const value = entries.get(name);
    if (value) variables.set(`$${name.toLowerCase()}`, textOf(value).replace(/\/$/, ""));
  }
  const open = (name: string): Span | undefined => {
    const value = entries.get(name);
    return value && value.end > value.start ? openPath(unit, textOf(value), value, variables) : undefined;
  };
  const [tags, menus, layouts] = [open("TAGS"), open("MENU"), open("MENUTEMPLATE")];
  return {
    variables,
    template: entries.get("TEMPLATE"),
    tags: tags ? parseTags(sectionsOf(tags, DEFINITION)) : [],
    menus: menus && parseMenus(menus),
    layouts: new Map((layouts ? sectionsOf(layouts, LAYOUT) : []).map(({ head, body }) => [head, body])),
  };
}

/** The fields of a content file, or undefined for a file that names no project and so is a template. */
export function readContent(unit: Unit): ReadonlyMap<string, Span> | undefined {
  if (!/^[ \t]*\{PROJECT\}/m.test(unit.source.text)) return undefined;
  const file = wholeOf(unit.source);
  const plugin = /^\{PLUGIN\s/m.exec(unit.source.text);
  if (plugin) refusePlugin(unit, unit.source.span(plugin.index));
  const fields = new Map<string, Span>();
  for (const { head, at, body } of sectionsOf(file, FIELD)) {
    if (fields.has(head)) {
      const hint = "in a content file, every {NAME} starts a field";
      unit.warn(errorAt(at, "syntax", `this starts the field ${head} again, so its first text is dropped`, hint));
    }
    fields.set(head, body);
  }
  return fields.has("PROJECT") ? fields : undefined;
}

export function refusePlugin(unit: Unit, at: Span): void {
  unit.report(errorAt(at, "unsupported", "phpCMS's plug-ins are PHP programs, and cannot run"));
}
