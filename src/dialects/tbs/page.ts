import { fail, type TemplateError } from "../../../runtime/errors.ts";
import type { Unit } from "../../ir/index.ts";
import { didYouMean, errorAt, recoverable } from "../../source/diagnostics.ts";
import type { Span } from "../../source/source.ts";
import type { Extension } from "./extension.ts";
import { Markup } from "./markup/markup.ts";
import { HTML_TABLE, parallelZones } from "./markup/parallel.ts";
import { findZone, type Search } from "./markup/zones.ts";
import { delimitersOf, entryOf, type Settings } from "./options.ts";
import { type Range, startingIn } from "./ranges.ts";
import type { Inclusion, Stitched } from "./stitched.ts";
import { applyCombos } from "./syntax/combos.ts";
import { scanTags } from "./syntax/scan.ts";
import { has, parameterOf, type Tag, textOfParameter } from "./syntax/tag.ts";

/** What stays the same through one compilation. */
export interface Environment {
  readonly unit: Unit;
  readonly settings: Settings;
  readonly extension: Extension;
}

/** A text with its tags found and its markup indexed. */
export class Page {
  readonly environment: Environment;
  readonly stitched: Stitched;
  readonly tags: readonly Tag[];
  readonly markup: Markup;
  readonly whole: Range;
  /** What is wrong with a tag. It counts only where the tag is merged, since any other is mere text. */
  readonly faults = new Map<Tag, TemplateError>();
  readonly #byBase = new Map<string, Tag[]>();
  readonly #inclusions: ReadonlyMap<number, Inclusion>;

  constructor(environment: Environment, stitched: Stitched) {
    const { settings } = environment;
    const delimiters = delimitersOf(settings);
    this.environment = environment;
    this.stitched = stitched;
    this.whole = { start: 0, end: stitched.text.length };
    this.tags = scanTags(stitched.text, {
      delimiters,
      isXml: environment.extension.isXml ?? false,
      checkDepth: (depth, tag) => this.checkDepth(depth, tag),
    });
    this.markup = new Markup(
      stitched.text,
      this.tags.filter(({ closed }) => closed),
      delimiters[0],
    );
    const following = stitched.inclusions.filter(({ firstStep }) => firstStep === undefined);
    this.#inclusions = new Map(following.map((inclusion) => [inclusion.start, inclusion]));
    for (const tag of this.tags) {
      this.#byBase.get(tag.base)?.push(tag) ?? this.#byBase.set(tag.base, [tag]);
      this.attempt(tag, () => {
        if (!tag.closed)
          fail("syntax", `the tag ${this.textOf(tag)} is never closed`, "look for an unpaired quote in it");
        applyCombos(tag, settings);
      });
    }
  }

  /** In the order of their first tags. */
  get bases(): Iterable<string> {
    return this.#byBase.keys();
  }

  /** The tags of that name, or of that name and further subnames. */
  tagsNamed(name: string, bounds: Range = this.whole): Tag[] {
    const tags = startingIn(this.#byBase.get(name.split(".", 1)[0] ?? "") ?? [], bounds);
    return name.includes(".") ? tags.filter((tag) => `${tag.name}.`.startsWith(`${name}.`)) : tags;
  }

  span(range: Range): Span {
    return this.stitched.span(range);
  }

  textOf({ start, end }: Range): string {
    return this.stitched.text.slice(start, end);
  }

  checkDepth(depth: number, range: Range): void {
    const { nesting } = this.environment.settings.limits;
    if (depth < nesting) return;
    throw errorAt(this.span(range), "limit", `the template is nested deeper than limits.nesting (${nesting})`);
  }

  /** Runs `action`, keeping an error from it as the tag's fault. */
  attempt<Result>(tag: Tag, action: () => Result): Result | undefined {
    try {
      return action();
    } catch (error) {
      const fault = recoverable(error);
      if (!this.faults.has(tag)) this.faults.set(tag, fault);
      return undefined;
    }
  }

  /** The subtemplate that was put in after the tag. */
  inclusionOf(tag: Tag): Inclusion | undefined {
    return this.#inclusions.get(tag.end);
  }

  search(anchor: Range, bounds: Range): Search {
    const { settings, extension } = this.environment;
    const aliases: Search["aliases"] = (name) => entryOf(settings.blockAlias, name) ?? extension.aliases?.get(name);
    return { markup: this.markup, aliases, anchor, bounds };
  }

  /** The text that a tag stands for: itself, its subtemplate, and what `enlarge` adds. */
  extentOf(tag: Tag, bounds: Range): Range {
    const anchor = { start: tag.start, end: this.inclusionOf(tag)?.end ?? tag.end };
    const enlarge = parameterOf(tag, "enlarge");
    if (!enlarge) return anchor;
    const zone = enlarge.valueless ? this.markup.comment(anchor) : findZone(enlarge.text, this.search(anchor, bounds));
    return zone && zone.start >= bounds.start && zone.end <= bounds.end ? zone : anchor;
  }

  /** The zone itself, or with `parallel` its columns in every row. */
  columnsOf(tag: Tag, zone: Range): Range[] {
    if (!has(tag, "parallel")) return [zone];
    const { settings, extension } = this.environment;
    const name = textOfParameter(tag, "parallel") ?? "";
    const configuration =
      entryOf(settings.parallelConf, name) ??
      extension.parallels?.get(name) ??
      (name === "tbs:table" ? HTML_TABLE : undefined) ??
      fail("bad-argument", `there is no parallel configuration "${name}"`, didYouMean(name, ["tbs:table"]));
    return parallelZones(this.markup, zone, configuration);
  }
}
