import { callPlugin, renderData, renderFragment } from "../environment.ts";
import type { Raw } from "../raw.ts";
import { raw } from "../text.ts";
import { type Design, type DesignKeys, findDesignTemplate, withDesignKeys } from "./design.ts";
import { handBack, innerNamespace, openVariables } from "./namespace.ts";

/** What a function plug-in can ask of the page that is being rendered. */
export interface EzpPage {
  /** Renders a template with these variables, in a namespace of its own. `designKeys` hold while it runs. */
  include(uri: string, variables?: Readonly<Record<string, unknown>>, designKeys?: DesignKeys): Raw;
}

// Written as methods, so that a plug-in may declare narrower parameters.
interface Signatures {
  operator(input: unknown, ...args: unknown[]): unknown;
  function(parameters: Readonly<Record<string, unknown>>, page: EzpPage): unknown;
  block(parameters: Readonly<Record<string, unknown>>, content: string, page: EzpPage): unknown;
}

export type EzpPlugins = {
  /** `{$input|name( a, b )}`. Without a pipe, `input` is undefined. */
  readonly operators?: Readonly<Record<string, Signatures["operator"]>>;
  /** `{name a=1}` */
  readonly functions?: Readonly<Record<string, Signatures["function"]>>;
  /** `{name a=1}…{/name}`. The result is printed as markup. */
  readonly blocks?: Readonly<Record<string, Signatures["block"]>>;
};

export function callFunction(design: Design, kind: string, name: string, ...args: unknown[]): unknown {
  const page: EzpPage = {
    include(uri: string, variables: Readonly<Record<string, unknown>> = {}, designKeys: DesignKeys = {}): Raw {
      const namespace = innerNamespace(openVariables(renderData()), `${name}:`);
      handBack(namespace, variables);
      return raw(
        withDesignKeys(designKeys, () => renderFragment(findDesignTemplate(design, uri), namespace, namespace)),
      );
    },
  };
  return callPlugin(kind, name, ...args, page);
}
