type Table<Value> = Readonly<Record<string, Value>>;

/** The `context` render option, as Smarty templates read it. */
export interface SmartyContext {
  /** `$smarty.get`; likewise the next six. */
  readonly get?: object;
  readonly post?: object;
  readonly cookies?: object;
  readonly server?: object;
  readonly env?: object;
  readonly session?: object;
  readonly request?: object;
  /** `$smarty.const`, and bare words in capitals. */
  readonly const?: object;
  /** By name, classes, or objects that hold their static members. */
  readonly classes?: Table<object>;
  /** Tells apart the cached versions of a page. `|` separates groups. */
  readonly cacheId?: string | undefined;
  readonly compileId?: string | undefined;
  /** Seconds for which a page rendered now is kept, in place of the option of that name. */
  readonly cacheLifetime?: number | undefined;
  /** Seconds after which a cached page is not used, whatever lifetime it was stored with. */
  readonly cacheMaxAge?: number | undefined;
}

/** A tag's attributes. */
export type Params = Table<unknown>;

/** How to keep the output of a component. */
export interface ComponentCache {
  /** Seconds; without it, until it is cleared or its template changes. */
  readonly lifetime?: number | undefined;
  readonly cacheId?: string | undefined;
}

/** Gives one value by its name, or all. */
export interface VariableGetter {
  (name: string): unknown;
  (): Record<string, unknown>;
}

/** The template in which a plug-in's tag stands. */
export interface TemplateObject {
  readonly name: string;
  readonly context: SmartyContext & Table<unknown>;
  assign(name: string, value: unknown): void;
  assign(variables: Params): void;
  append(name: string, value: unknown): void;
  clearAssign(name: string): void;
  readonly getTemplateVars: VariableGetter;
  readonly getConfigVars: VariableGetter;
  /** Renders another template with these variables added. */
  fetch(name: string, variables?: Params): string;
  /**
   * Renders a template once for each set of `params`, and then reuses the output on every page. `load` runs only when
   * the template does, and gives further variables. The template sees none of the page's.
   */
  component(name: string, params: Params, cache?: ComponentCache, load?: () => Params): string;
}

export type FunctionPlugin = (params: Record<string, unknown>, template: TemplateObject) => unknown;

/** It takes the value and then the arguments, in whatever types the templates give them. */
export type ModifierPlugin = (...args: never[]) => unknown;

/**
 * It is called with the output of its body. One that declares `repeat` is also called before the body, with null, and
 * the body runs for as long as it leaves `repeat.value` true. That starts as true, and is false in each later call.
 */
export type BlockPlugin = (
  params: Record<string, unknown>,
  content: string | null,
  template: TemplateObject,
  repeat: { value: boolean },
) => unknown;

/** `name` is that of the template. */
export type Filter = (text: string, name: string) => string;

/** Gives the text of the template or config file, or undefined where there is none. */
export type Resource = (name: string) => string | undefined;

/** Stands in for what a resource did not find: the text, another name to load, or undefined to give up. */
export type DefaultHandler = (type: string, name: string) => string | { readonly file: string } | undefined;

/** The `plugins` option for Smarty. Filters run in the order of their table. */
export type SmartyPlugins = {
  readonly functions?: Table<FunctionPlugin>;
  readonly modifiers?: Table<ModifierPlugin>;
  readonly blocks?: Table<BlockPlugin>;
  readonly preFilters?: Table<Filter>;
  readonly postFilters?: Table<Filter>;
  readonly variableFilters?: Table<Filter>;
  readonly outputFilters?: Table<Filter>;
  readonly resources?: Table<Resource>;
  readonly defaultHandlers?: { readonly template?: DefaultHandler; readonly config?: DefaultHandler };
};
