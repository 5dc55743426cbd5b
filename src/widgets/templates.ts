import type { Raw } from "../../runtime/raw.ts";
import type { Template } from "../../runtime/template.ts";
import { raw } from "../../runtime/text.ts";
import { smarty } from "../dialects/smarty/index.ts";
import { renderTemplate } from "../engine/engine.ts";
import { Loader } from "../engine/loader.ts";
import { checkChoice } from "../engine/options.ts";

/** Replacements for a widget's templates: Smarty source, or a function such as a built module's default export. */
export type Templates<Views> = {
  readonly [Name in keyof Views]?: string | ((view: Views[Name]) => string | Raw);
};

/** Renders one of a widget's templates. */
export type Draw<Views> = <Name extends keyof Views & string>(name: Name, view: Views[Name]) => Raw;

/** Shared, so that a widget per request compiles nothing. With no root, these templates can read no file. */
let loader: Loader | undefined;

function compile(source: string, name: string): Template {
  loader ??= new Loader({ dialect: "smarty", root: [], checkChanges: false }, { smarty });
  return loader.text(source, `templates.${name}`);
}

export function drawWith<Views>(
  builtIn: Readonly<Record<keyof Views, string>>,
  replaced: Templates<Views> = {},
): Draw<Views> {
  for (const name of Object.keys(replaced)) checkChoice("a template's name", name, Object.keys(builtIn));
  const compiled = new Map<string, Template>();
  return (name, view) => {
    const source: Templates<Views>[typeof name] = replaced[name];
    if (typeof source === "function") return raw(source(view));
    const template = compiled.get(name) ?? compile(source ?? builtIn[name], name);
    compiled.set(name, template);
    return raw(renderTemplate(template, view));
  };
}
