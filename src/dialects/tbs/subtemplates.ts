import { posix } from "node:path";
import { TemplateError } from "../../../runtime/errors.ts";
import { findParts, keptParts } from "../../../runtime/tbs/parts.ts";
import { errorAt, within } from "../../source/diagnostics.ts";
import type { Source, Span } from "../../source/source.ts";
import { delimitersOf } from "./options.ts";
import { type Environment, Page } from "./page.ts";
import { type Replacement, Stitched } from "./stitched.ts";
import { has, parameterOf, type Tag, tagsIn, textOfParameter } from "./syntax/tag.ts";

/** `rename old=` gives tags a name that starts with this, and each such name is merged with no records. */
export const CLEARED = "tbs-cleared-";

/** The parameter of a tag that `store` has written: the parts of its file to print. */
export const STORED = "tbs-stored";

const NAMING_PARAMETERS: ReadonlySet<string> = new Set([
  "file",
  "if",
  "then",
  "else",
  "ope",
  "frm",
  "onformat",
  "noerr",
]);

/** Where the name of a subtemplate is looked up, in order. */
export function foldersOf({ unit, settings }: Environment): string[] {
  const folders = [".", ...(settings.includePath ?? []), posix.dirname(unit.source.name)];
  return [...new Set(folders.map((folder) => (folder === "." ? "" : `${folder.replace(/\/$/, "")}/`)))];
}

/** `../x` leaves the root only as seen from some folders. Where it does from all, they stay, to be refused. */
export function staysInside(paths: readonly string[]): readonly string[] {
  const inside = paths.filter((path) => !posix.normalize(path).startsWith("../"));
  return inside.length > 0 ? inside : paths;
}

export function partsWanted(tag: Tag, name: "getpart" | "store"): string | undefined {
  const parameter = parameterOf(tag, name);
  return parameter?.valueless ? "body" : parameter?.text;
}

/** Puts subtemplates whose names are known into the text, so that a zone may reach across files. */
export class Subtemplates {
  /** What `store` has gathered, by `storename`. */
  readonly #stores = new Map<string, Stitched[]>();
  readonly #environment: Environment;
  readonly #computedNames: ReadonlyMap<string, string | null>;
  #size = 0;
  #cleared = 0;

  constructor(environment: Environment, computedNames: ReadonlyMap<string, string | null>) {
    this.#environment = environment;
    this.#computedNames = computedNames;
  }

  expand(source: Source): Stitched {
    return this.#expand(Stitched.of(source), [source]);
  }

  open(name: string, span: Span): Source | undefined {
    const { files } = this.#environment.unit;
    const candidates = foldersOf(this.#environment).map((folder) => folder + name);
    for (const candidate of staysInside(candidates)) {
      const source = within(span, () => files.find(candidate));
      if (source) return source;
    }
    return undefined;
  }

  /** Puts each store after the tags that show it. Call it once every file is in. */
  showStores(text: Stitched): Stitched {
    if (!text.text.includes("..store")) return text;
    const page = new Page(this.#environment, text);
    const replacements = page.tags.flatMap((tag): Replacement[] => {
      const parts = has(tag, "strconv") || tag.parent?.parameters.length ? undefined : this.storeOf(tag);
      const empty = Stitched.written("", page.span(tag));
      const by = parts && empty.replace(parts.map((part) => ({ start: 0, end: 0, by: part })));
      return by ? [{ start: tag.end, end: tag.end, by: by.included() }] : [];
    });
    return text.replace(replacements);
  }

  /** The parts that `[onshow..store]` or `[onshow..store.name]` shows. */
  storeOf({ name }: Tag): Stitched[] | undefined {
    const [matched, store] = /^(?:onload|onshow|var)\.\.store(?:\.(.*))?$/.exec(name) ?? [];
    if (!matched) return undefined;
    return store === undefined ? [...this.#stores.values()].flat() : this.#stores.get(store);
  }

  #expand(text: Stitched, chain: readonly Source[]): Stitched {
    if (!/file|combo/i.test(text.text)) return text;
    const page = new Page(this.#environment, text);
    const replacements = page.tags.flatMap((tag): Replacement[] => {
      const name = this.#nameOf(tag, page);
      const span = page.span(tag);
      if (name === undefined && tag.base === "onload" && has(tag, "file")) this.#storeComputed(tag, span);
      const by =
        name === undefined
          ? undefined
          : this.#environment.unit.nested(span, () => this.#include(name, tag, span, chain));
      return by ? [{ start: tag.end, end: tag.end, by }] : [];
    });
    return text.replace(replacements.sort((first, second) => first.start - second.start));
  }

  #nameOf(tag: Tag, page: Page): string | undefined {
    const file = parameterOf(tag, "file");
    if (!file || tag.parent?.parameters.length) return undefined;
    if (!file.valueless && tagsIn(file.value).length === 0) return file.text.trim();
    return this.#computedNames.get(page.textOf(tag)) ?? undefined;
  }

  #include(name: string, tag: Tag, span: Span, chain: readonly Source[]): Stitched | undefined {
    const source = name === "" ? undefined : this.open(name, span);
    if (!source) {
      const fault = new TemplateError("not-found", `there is no file "${name}" under the root`);
      return Stitched.written("", span).included(name === "" ? {} : { fault });
    }
    // A file that includes itself is called while rendering, where a condition can stop it.
    if (chain.includes(source)) return undefined;
    const { sourceSize } = this.#environment.settings.limits;
    this.#size += source.text.length + 100;
    if (this.#size > sourceSize) {
      throw errorAt(span, "limit", `the subtemplates come to more than limits.sourceSize (${sourceSize})`);
    }

    const whole = this.#rename(Stitched.of(source, span), textOfParameter(tag, "rename") ?? "", span);
    this.#store(tag, (list) => whole.parts(findParts(whole.text, list)));
    const kept = whole.parts(keptParts(whole.text, partsWanted(tag, "getpart")));
    return this.#expand(kept, [...chain, source]).included();
  }

  #store(tag: Tag, partsOf: (list: string) => Stitched): void {
    const list = partsWanted(tag, "store");
    if (list === undefined) return;
    const store = textOfParameter(tag, "storename") ?? "default";
    const parts = this.#stores.get(store) ?? [];
    parts.push(partsOf(list));
    this.#stores.set(store, parts);
  }

  /** Stores a tag that finds the same file while rendering, and prints the parts that are stored. */
  #storeComputed(tag: Tag, span: Span): void {
    const [open, close] = delimitersOf(this.#environment.settings);
    const naming = tag.parameters
      .filter(({ name }) => NAMING_PARAMETERS.has(name))
      .map(
        ({ name, text, quoted, valueless }) =>
          `;${name}${valueless ? "" : `=${quoted ? `'${text.replaceAll("'", "''")}'` : text}`}`,
      );
    const name = `onshow${tag.name.slice(tag.base.length)}`;
    this.#store(tag, (list) => Stitched.written(`${open}${name}${naming.join("")};${STORED}=${list}${close}`, span));
  }

  #rename(original: Stitched, list: string, span: Span): Stitched {
    const [open] = delimitersOf(this.#environment.settings);
    return list.split(",").reduce((text, pair) => {
      const [old = "", given] = pair.split("=").map((name) => name.trim());
      if (given === undefined) return text;
      const by = Stitched.written(given || CLEARED + ++this.#cleared, span);
      const starts = new Page(this.#environment, text).tagsNamed(old).map(({ start }) => start + open.length);
      return text.replace(starts.map((start) => ({ start, end: start + old.length, by })));
    }, original);
  }
}
