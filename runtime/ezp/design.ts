import { dependOnTemplate } from "../cache/region.ts";
import { normalName } from "../catalogue.ts";
import { isArray, listOf } from "../collections.ts";
import { findTemplate, renderContext, requireTemplate } from "../environment.ts";
import { member } from "../member.ts";
import { equals } from "../php/compare.ts";
import { perRender } from "../render.ts";
import type { Template } from "../template.ts";
import { toText } from "../text.ts";

/** What a page is showing, such as `{ class_identifier: "article", section: 1 }`. Override rules match on these. */
export type DesignKeys = Readonly<Record<string, unknown>>;

export interface EzpContext {
  readonly designKeys?: DesignKeys;
}

/** One block of an `override.ini`. */
export type EzpOverride = {
  /** The template that is asked for, as it follows `design:`. */
  readonly source: string;
  /** Its replacement, in a design's `override/templates` folder. */
  readonly file: string;
  /** The design keys that must all agree. */
  readonly match?: Readonly<Record<string, string | number>>;
};

export type Design = {
  /** In the order of search. With none, `design:` is the root. */
  readonly folders: readonly string[];
  readonly overrides: readonly EzpOverride[];
};

interface Candidate {
  readonly name: string;
  readonly match?: EzpOverride["match"] | undefined;
}

/** The files that a URI may stand for. The first that exists and matches is the one. */
export function candidatesFor({ folders, overrides }: Design, uri: string): Candidate[] {
  const [, resource, path = uri] = /^(\w+):(.*)$/s.exec(uri) ?? [];
  if (resource !== "design" && resource !== "standard") return [{ name: normalName(path) }];
  const searched = resource === "design" ? folders : folders.slice(-1);
  const placesOf = (subfolder: string, file: string): string[] =>
    searched.length === 0 ? [normalName(file)] : searched.map((folder) => normalName(`${folder}/${subfolder}/${file}`));
  const rules = resource === "design" ? overrides.filter(({ source }) => source === path) : [];
  return [
    ...rules.flatMap(({ file, match }) => placesOf("override/templates", file).map((name) => ({ name, match }))),
    ...placesOf("templates", path).map((name) => ({ name })),
  ];
}

const keysInForce = (): { keys: DesignKeys | undefined } => ({ keys: renderContext<EzpContext>().designKeys });

export function withDesignKeys<Result>(added: DesignKeys, action: () => Result): Result {
  const state = perRender(keysInForce);
  const outer = state.keys;
  state.keys = { ...outer, ...added };
  try {
    return action();
  } finally {
    state.keys = outer;
  }
}

/** A key may hold several values, of which one must agree. `url_alias` matches a whole subtree. */
export function matchesDesignKeys(match: EzpOverride["match"]): boolean {
  const { keys } = perRender(keysInForce);
  return Object.entries(match ?? {}).every(([name, wanted]) => {
    const value = member(keys, name);
    if (value === undefined || value === null) return false;
    if (isArray(value)) return listOf(value).some((one) => equals(one, wanted));
    return name === "url_alias" ? toText(value).startsWith(`${wanted}`) : equals(value, wanted);
  });
}

export function findDesignTemplate(design: Design, uri: unknown): Template {
  const candidates = candidatesFor(design, toText(uri));
  const found = candidates.find(({ name, match }) => (!match || matchesDesignKeys(match)) && findTemplate(name));
  const template = requireTemplate(found?.name ?? candidates.at(-1)?.name ?? "");
  dependOnTemplate(template.settings.name);
  return template;
}
