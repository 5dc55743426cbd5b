import { fail } from "../../../runtime/errors.ts";
import type {
  BlockPlugin,
  DefaultHandler,
  Filter,
  FunctionPlugin,
  ModifierPlugin,
  Resource,
  SmartyPlugins,
} from "../../../runtime/smarty/types.ts";
import { rootsOf } from "../../engine/options.ts";
import type { Source } from "../../source/source.ts";
import { Data } from "./data.ts";
import { Settings, type SmartyClassOptions } from "./settings.ts";
import { trimWhitespace } from "./trim-whitespace.ts";

type Folders = string | readonly string[] | Readonly<Record<string, string>>;
type KeyedFolder = [key: string, folder: string];
type PluginType = "function" | "modifier" | "block";
type FilterType = "pre" | "post" | "variable" | "output";

function kindOf(type: string, types: readonly string[], ending: string): keyof SmartyPlugins {
  if (types.includes(type)) return (type + ending) as keyof SmartyPlugins;
  return fail(
    /compiler/.test(type) ? "unsupported" : "bad-call",
    `the type must be one of ${types.join(", ")}, not "${type}"`,
  );
}

const pluginKind = (type: string): keyof SmartyPlugins => kindOf(type, ["function", "modifier", "block"], "s");
const filterKind = (type: string): keyof SmartyPlugins =>
  kindOf(type, ["pre", "post", "variable", "output"], "Filters");

/** Each folder with its key, which for a list is empty. */
function keyed(folders: Folders): KeyedFolder[] {
  if (typeof folders === "string") return [["", folders]];
  return Object.entries(folders).map(([key, folder]) => [Array.isArray(folders) ? "" : key, folder]);
}

/** The part of `Smarty` that sets it up: folders, syntax and plug-ins. */
export class Configurable extends Data {
  protected readonly settings: Settings;

  constructor(options: SmartyClassOptions) {
    super();
    this.settings = new Settings(options);
  }

  setTemplateDir(folders: Folders): this {
    return this.#setTemplateDirs(keyed(folders));
  }

  /** `key` names the folder in `file:[key]page.tpl`. */
  addTemplateDir(folders: Folders, key = ""): this {
    const added = keyed(folders).map(([name, folder]): KeyedFolder => [name || key, folder]);
    return this.#setTemplateDirs([...this.#templateDirs(), ...added]);
  }

  prependTemplateDir(folders: Folders): this {
    return this.#setTemplateDirs([...keyed(folders), ...this.#templateDirs()]);
  }

  getTemplateDir(): string[];
  getTemplateDir(key: string | number): string | null;
  getTemplateDir(key?: string | number): string[] | string | null {
    const { options } = this.settings;
    if (key === undefined) return rootsOf(options);
    return rootsOf(options)[typeof key === "number" ? key : (options.rootNames?.indexOf(key) ?? -1)] ?? null;
  }

  setConfigDir(folders: Folders): this {
    this.settings.configDirs = [];
    return this.addConfigDir(folders);
  }

  addConfigDir(folders: Folders): this {
    this.settings.configDirs = [...this.settings.configDirs, ...keyed(folders).map(([, folder]) => folder)];
    return this;
  }

  getConfigDir(): string[] {
    return [...this.settings.configDirs];
  }

  /** Has no effect: compiled templates are kept in memory. */
  setCompileDir(_folder: string): this {
    return this;
  }

  /** Whether each render checks that the template's files are unchanged. */
  setCompileCheck(checks: boolean | number): this {
    return this.change({ checkChanges: Boolean(checks) });
  }

  setLeftDelimiter(open: string): this {
    return this.change({ delimiters: [open, this.getRightDelimiter()] });
  }

  setRightDelimiter(close: string): this {
    return this.change({ delimiters: [this.getLeftDelimiter(), close] });
  }

  getLeftDelimiter(): string {
    return this.settings.options.delimiters?.[0] ?? "{";
  }

  getRightDelimiter(): string {
    return this.settings.options.delimiters?.[1] ?? "}";
  }

  setAutoLiteral(autoLiteral = true): this {
    return this.change({ autoLiteral });
  }

  setEscapeHtml(escapes: boolean): this {
    return this.change({ escape: escapes ? "html" : "original" });
  }

  setDefaultModifiers(modifiers: string | readonly string[]): this {
    return this.change({ defaultModifiers: [modifiers].flat() });
  }

  addDefaultModifiers(modifiers: string | readonly string[]): this {
    return this.setDefaultModifiers([this.getDefaultModifiers(), modifiers].flat());
  }

  getDefaultModifiers(): string[] {
    return [...(this.settings.options.defaultModifiers ?? [])];
  }

  /** The tags of a plug-in that is not `cacheable` stay live in cached output. */
  registerPlugin(type: "function", name: string, plugin: FunctionPlugin, cacheable?: boolean): this;
  registerPlugin(type: "modifier", name: string, plugin: ModifierPlugin, cacheable?: boolean): this;
  registerPlugin(type: "block", name: string, plugin: BlockPlugin, cacheable?: boolean): this;
  registerPlugin(type: PluginType, name: string, plugin: object, cacheable = true): this {
    const others = (this.settings.options.nocache ?? []).filter((other) => other !== name);
    return this.#register(pluginKind(type), name, plugin).change({ nocache: cacheable ? others : [...others, name] });
  }

  unregisterPlugin(type: PluginType, name: string): this {
    this.settings.setPlugin(pluginKind(type), name);
    return this;
  }

  /** Without a name it goes by that of the function. */
  registerFilter(type: FilterType, filter: Filter, name?: string): this {
    const taken = Object.keys(this.settings.options.plugins?.[filterKind(type)] ?? {});
    let key = name ?? filter?.name ?? "";
    while (name === undefined && taken.includes(key)) key += "'";
    return this.#register(filterKind(type), key, filter);
  }

  /** Turns on the one filter that comes with Smarty. */
  loadFilter(type: "output", name: "trimwhitespace"): this {
    if (type !== "output" || name !== "trimwhitespace")
      fail("not-found", `there is no built-in ${type} filter "${name}"`, "use registerFilter");
    return this.registerFilter(type, trimWhitespace, name);
  }

  unregisterFilter(type: FilterType, filter: Filter | string): this {
    for (const [name, known] of Object.entries(this.settings.options.plugins?.[filterKind(type)] ?? {})) {
      if (name === filter || known === filter) this.settings.setPlugin(filterKind(type), name);
    }
    return this;
  }

  registerResource(type: string, resource: Resource): this {
    return this.#register("resources", type, resource);
  }

  unregisterResource(type: string): this {
    this.settings.setPlugin("resources", type);
    return this;
  }

  registerDefaultTemplateHandler(handler: DefaultHandler): this {
    return this.#register("defaultHandlers", "template", handler);
  }

  registerDefaultConfigHandler(handler: DefaultHandler): this {
    return this.#register("defaultHandlers", "config", handler);
  }

  /** `members` holds what templates reach as `name::member`. */
  registerClass(name: string, members: object): this {
    const { context } = this.settings.options;
    return this.change({ context: { ...context, classes: { ...context?.classes, [name]: members } } });
  }

  protected change(changes: SmartyClassOptions): this {
    this.settings.change(changes);
    return this;
  }

  protected override openConfig(name: string): Source | undefined {
    return this.settings.open(name, "config");
  }

  #templateDirs(): KeyedFolder[] {
    const { root, rootNames } = this.settings.options;
    return root === undefined ? [] : this.getTemplateDir().map((folder, index) => [rootNames?.[index] ?? "", folder]);
  }

  #setTemplateDirs(folders: readonly KeyedFolder[]): this {
    return this.change({ root: folders.map(([, folder]) => folder), rootNames: folders.map(([key]) => key) });
  }

  #register(kind: keyof SmartyPlugins, name: string, plugin: object): this {
    if (typeof plugin !== "function") fail("bad-call", `what is registered as "${name}" must be a function`);
    this.settings.setPlugin(kind, name, plugin);
    return this;
  }
}
