import { definitionsOf } from "./definitions.ts";
import type { Section } from "./layout/model.ts";
import { findSections } from "./layout/sections.ts";
import { findAttribute } from "./markup/attributes.ts";
import type { Page } from "./page.ts";
import { contains, hullOf, type Range } from "./ranges.ts";
import { has, textOfParameter } from "./syntax/tag.ts";

export interface BlockFacts {
  readonly hasSections: boolean;
  /** It has `p1`. */
  readonly takesParameters: boolean;
  readonly onData: string | undefined;
}

/** What can be told of a template without data. */
export class Outline {
  /** Its subtemplates may bring further tags while it renders. */
  readonly isOpenEnded: boolean;
  readonly variables: ReadonlyMap<string, string | true>;
  readonly #page: Page;
  readonly #facts = new Map<string, BlockFacts | undefined>();

  constructor(page: Page) {
    this.#page = page;
    this.isOpenEnded = page.tags.some((tag) => has(tag, "file") && !page.inclusionOf(tag));
    this.variables = definitionsOf(page).variables;
  }

  /** Undefined where no tag has that name. */
  factsOf(name: string): BlockFacts | undefined {
    if (this.#facts.has(name)) return this.#facts.get(name);
    const tags = this.#page.tagsNamed(name);
    if (tags.length === 0) return undefined;
    const defining = tags.filter((tag) => has(tag, "block"));
    const facts = {
      hasSections: defining.length > 0,
      takesParameters: defining.some((tag) => has(tag, "p1")),
      onData: defining.flatMap((tag) => textOfParameter(tag, "ondata") ?? [])[0],
    };
    this.#facts.set(name, facts);
    return facts;
  }

  blockRange(name: string): Range | undefined {
    const [first, ...rest] = this.#sections(name);
    return first && hullOf(first, rest);
  }

  /** The text of each section, or with `joined` of the whole block. Without `markers`, less the tags that only define them. */
  blockTexts(name: string, joined: boolean, markers: boolean): string[] {
    const page = this.#page;
    const sections = this.#sections(name);
    const dropped = markers
      ? []
      : sections.flatMap((section) => section.markers).map((tag) => page.extentOf(tag, page.whole));
    dropped.sort((first, second) => first.start - second.start);
    return (joined ? [this.blockRange(name) ?? []].flat() : sections).map((range) => {
      let [text, start] = ["", range.start];
      for (const tag of dropped.filter((marker) => contains(range, marker))) {
        text += page.textOf({ start, end: tag.start });
        start = tag.end;
      }
      return text + page.textOf({ start, end: range.end });
    });
  }

  /** For each tag of that name, what its `att` points at: a value, true for none, false for no attribute, null for no element. */
  attributeValues(name: string): (string | boolean | null)[] {
    const page = this.#page;
    return page.tagsNamed(name).map((tag) => {
      const path = textOfParameter(tag, "att");
      const attribute = path === undefined ? undefined : findAttribute(path, page.search(tag, page.whole));
      if (!attribute) return null;
      return attribute.value ? page.textOf(attribute.value) : attribute.start < attribute.end;
    });
  }

  #sections(name: string): Section[] {
    const page = this.#page;
    return findSections(page.tagsNamed(name), page, page.whole);
  }
}
