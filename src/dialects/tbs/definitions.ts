import type { Page } from "./page.ts";
import type { Tag } from "./syntax/tag.ts";

/** What `tplvars` and `tplfrms` define, anywhere in a template. */
export interface Definitions {
  readonly variables: ReadonlyMap<string, string | true>;
  readonly formats: ReadonlyMap<string, string>;
}

export function isDefinition({ name, parameters }: Tag): boolean {
  return (
    (name === "onload" || name === "onshow") && parameters.some(({ name }) => name === "tplvars" || name === "tplfrms")
  );
}

export function definitionsOf(page: Page): Definitions {
  const variables = new Map<string, string | true>();
  const formats = new Map(Object.entries(page.environment.settings.tplFrms ?? {}));
  for (const { parameters } of page.tags.filter(isDefinition)) {
    let kind: string | undefined;
    for (const { name, text, valueless } of parameters) {
      if (name === "tplvars" || name === "tplfrms") kind = name;
      else if (kind === "tplvars") variables.set(name, valueless || text);
      else if (kind === "tplfrms") formats.set(name, text);
    }
  }
  return { variables, formats };
}
