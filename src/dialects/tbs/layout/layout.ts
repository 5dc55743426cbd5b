import { fail } from "../../../../runtime/errors.ts";
import type { OperationEffect } from "../extension.ts";
import { type Attribute, attributeAround, findAttribute } from "../markup/attributes.ts";
import { findMagnet, findZone } from "../markup/zones.ts";
import type { Page } from "../page.ts";
import { hullOf, type Range } from "../ranges.ts";
import { addDefaults } from "../syntax/combos.ts";
import { operationsOf } from "../syntax/operations.ts";
import { splitPhrase } from "../syntax/phrase.ts";
import { has, parameterOf, type Tag, textOfParameter } from "../syntax/tag.ts";
import type { Merges } from "./merges.ts";
import { type Block, type Merge, type Section, timeOf } from "./model.ts";
import { pairEnds, sectionOf } from "./sections.ts";
import { type Choice, type Guard, INNERMOST, insert, type Role, type Zone, zoneOf } from "./tree.ts";

/** Parameters whose value may be printed, tags and all. */
const PRINTED_PARAMETERS: ReadonlySet<string> = new Set(["then", "else", "ifempty"]);
/** Parameters that are read while compiling. */
const FIXED_PARAMETER = /^(?:att|block|b?magnet|mtype|enlarge|parallel|sub\d+|strconv|protect|combo|onformat|ondata)$/;

/** Every zone of a page, as one tree. */
export class Layout {
  readonly root: Zone;
  readonly zones = new Map<Block | Section, Zone>();
  /** Tags that print nothing where they stand. */
  readonly silent = new Set<Tag>();
  /** Those of them that only define a section. */
  readonly markers = new Set<Tag>();
  /** The attributes that fields have moved into. */
  readonly targets = new Map<Tag, Attribute>();
  readonly choices = new Map<Tag, Choice>();
  /** What the extension's operations do, by the text of the `ope` entry. */
  readonly effects = new Map<Tag, Map<string, OperationEffect>>();
  /** Conditional blocks whose zone was not found, which matters only when they are to be deleted. */
  readonly unbounded = new Set<Tag>();
  readonly #page: Page;
  readonly #merges: Merges;
  readonly #guards: Zone[] = [];
  readonly #attributes = new Map<string, Tag[]>();

  constructor(page: Page, merges: Merges) {
    this.#page = page;
    this.#merges = merges;
    this.root = zoneOf(page.whole, { kind: "page" }, 0);
    for (const merge of merges.all) for (const block of merge.blocks) this.#placeBlock(block);
    for (const marker of this.markers) this.silent.add(marker);

    const tags = page.tags.filter((tag) => !this.#waitsInParameter(tag));
    const groups = new Map<string, Tag[]>();
    for (const tag of tags) {
      const merge = merges.of(tag);
      if (merge?.kind !== "auto" || merge.name === "var" || (tag.subnames.length > 0 && tag.base === merge.name))
        continue;
      const group = `${merge.time} ${tag.base}`;
      groups.get(group)?.push(tag) ?? groups.set(group, [tag]);
    }
    for (const [group, members] of groups) this.#placeConditionals(group, members);
    // In the order of merging, which is also the order of new attributes.
    const merged = tags.flatMap((tag) =>
      [merges.of(tag) ?? []].flat().map((merge) => ({ tag, merge, time: timeOf(tag, merge) })),
    );
    for (const { tag, merge } of merged.sort((first, second) => first.time - second.time)) this.#placeTag(tag, merge);
    for (const guard of this.#guards) this.#insert(guard);
  }

  #insert(zone: Zone): boolean {
    return insert(this.root, zone, (depth, range) => this.#page.checkDepth(depth, range));
  }

  #guard(range: Range, role: Guard, rank: number): void {
    if (range.start < range.end) this.#guards.push(zoneOf(range, role, rank));
  }

  /** Adds a zone that cannot be cut. */
  #place(tag: Tag, range: Range, role: Role, rank: number): Zone {
    const zone = zoneOf(range, role, rank);
    if (!this.#insert(zone)) fail("unsupported", `the zone of this tag of "${tag.base}" overlaps part of another zone`);
    return zone;
  }

  /** A tag that its outer tag may print before it is merged. Until then it is text, and has no zones. */
  #waitsInParameter(tag: Tag): boolean {
    const { parent } = tag;
    const [inner, outer] = [this.#merges.of(tag), parent && this.#merges.of(parent)];
    if (!parent || !inner || !outer || timeOf(tag, inner) <= timeOf(parent, outer)) return false;
    return parent.parameters.some(({ name, value }) => PRINTED_PARAMETERS.has(name) && value.includes(tag));
  }

  #placeBlock(block: Block): void {
    const { tag, merge, sections } = block;
    const rank = timeOf(tag, merge);
    for (const { markers } of sections) for (const marker of markers) this.markers.add(marker);
    this.#page.attempt(tag, () => {
      this.zones.set(block, this.#place(tag, block, { kind: "block", block }, rank));
      for (const section of sections)
        this.zones.set(section, this.#place(tag, section, { kind: "section", section }, rank));
    });
    const holder = sections.find((section) => has(section.tag, "bmagnet"))?.tag;
    if (!holder || merge.kind === "text" || sections.some((section) => has(section.tag, "nodata"))) return;
    const search = this.#page.search(block, merge.parent ? this.#parentSection(block) : this.#page.whole);
    const zone = findZone(textOfParameter(holder, "bmagnet") ?? "", search);
    if (zone) this.#guard(zone, { kind: "bmagnet", block }, rank - 1 / 4096);
  }

  #parentSection(block: Block): Range {
    const sections = block.merge.parent?.blocks.flatMap((outer) => outer.sections) ?? [];
    return sections.find(({ subBlocks }) => subBlocks.some(({ merge }) => merge === block.merge)) ?? this.#page.whole;
  }

  /** The tags of one name, without subnames, in an automatic merge. */
  #placeConditionals(group: string, tags: readonly Tag[]): void {
    const page = this.#page;
    const ends = pairEnds(tags);
    let exclusive: boolean | undefined;
    for (const tag of tags) {
      const merge = this.#merges.of(tag);
      const isConditional = has(tag, "block") || has(tag, "when") || has(tag, "default");
      if (!merge || !isConditional || this.silent.has(tag)) continue;
      exclusive ??= tag.base !== merge.name;
      if (has(tag, "several")) exclusive = false;
      else if (has(tag, "default") && !has(tag, "when")) exclusive = true;
      this.choices.set(tag, { group, exclusive });

      const zones = page.attempt(tag, () => this.#conditionalZones(tag, ends.get(tag))) ?? [];
      const rank = timeOf(tag, merge);
      if (zones.length > 1) this.#guard(hullOf(tag, zones), { kind: "hold", tag }, rank);
      for (const zone of zones) this.#guard(zone, { kind: "when", tag }, rank);
    }
  }

  #conditionalZones(tag: Tag, end: Tag | undefined): Range[] {
    const page = this.#page;
    const extent = page.extentOf(tag, page.whole);
    const expression = textOfParameter(tag, "block");
    if (expression === undefined) return [extent];
    this.silent.add(tag);
    if (end) this.silent.add(end);
    if (expression !== "begin" && expression !== "end" && !findZone(expression, page.search(extent, page.whole))) {
      this.unbounded.add(tag);
      return [extent];
    }
    return page.columnsOf(tag, sectionOf(tag, end, page, page.whole));
  }

  /** In PHP, an earlier merge can write any parameter. Here that would leave the inner tag's own text in its place. */
  #checkFixed(tag: Tag, merge: Merge): void {
    const isEarlier = (part: string | Tag | undefined): boolean => {
      if (typeof part !== "object") return false;
      const inner = this.#merges.of(part);
      // `att=data[x]` is more likely a name with brackets than a field that the data will have.
      const mayBeText = inner?.optional && part.subnames.length === 0;
      return inner !== undefined && !mayBeText && timeOf(part, inner) < timeOf(tag, merge);
    };
    for (const { name, value } of tag.parameters) {
      const heads = name === "ope" ? splitPhrase(value, ",").map(([head]) => head) : [];
      if ((FIXED_PARAMETER.test(name) ? value : heads).some(isEarlier))
        fail("unsupported", `data cannot spell the parameter "${name}"`, "write each form in a conditional block");
    }
  }

  #placeTag(tag: Tag, merge: Merge): void {
    const page = this.#page;
    const bounds = this.#merges.boundsOf(tag);
    const isMarker = this.silent.has(tag);
    page.attempt(tag, () => this.#checkFixed(tag, merge));
    const effects = (isMarker ? undefined : page.attempt(tag, () => this.#effectsOf(tag, bounds))) ?? [];
    const extent = effects.findLast(({ zone }) => zone)?.zone ?? page.extentOf(tag, bounds);
    const rank = timeOf(tag, merge);
    const inclusion = page.inclusionOf(tag);

    let pieces: Range[] = [extent];
    if (inclusion && inclusion.start < inclusion.end && !isMarker) {
      this.silent.add(tag);
      pieces = [
        { start: extent.start, end: inclusion.start },
        { start: inclusion.end, end: extent.end },
      ];
      this.#guard(inclusion, { kind: "subtemplate", merge }, rank);
    } else if (!isMarker) page.attempt(tag, () => this.#placeField(tag, extent, effects, rank));

    const role: Role = { kind: "tag", tag, silent: this.silent.has(tag) };
    for (const piece of pieces.filter(({ start, end }) => start < end)) {
      if (!page.attempt(tag, () => this.#place(tag, piece, role, INNERMOST)))
        this.#insert(zoneOf(tag, role, INNERMOST));
    }
  }

  #effectsOf(tag: Tag, bounds: Range): OperationEffect[] {
    const { markup, environment } = this.#page;
    const { operations } = environment.extension;
    const effects = new Map<string, OperationEffect>();
    for (const { text } of operations ? operationsOf(tag) : []) {
      const words = text.split(":");
      const name =
        [text, words.slice(0, 2).join(":"), words[0] ?? ""].find((candidate) => operations?.has(candidate)) ?? "";
      const site = { tag, argument: text.slice(name.length + 1), markup, bounds, span: this.#page.span(tag) };
      const effect = operations?.get(name)?.(site);
      if (effect) effects.set(text, effect);
      if (effect?.parameters) addDefaults(tag, effect.parameters, environment.settings);
    }
    if (effects.size > 0) this.effects.set(tag, effects);
    return [...effects.values()];
  }

  /** The zones that depend on a field's value, apart from its own. */
  #placeField(tag: Tag, extent: Range, effects: readonly OperationEffect[], rank: number): void {
    const attribute = this.#placeAttribute(tag, extent);
    const anchor = attribute ?? extent;
    const magnets = this.#magnetsOf(tag, anchor, attribute !== undefined);
    const rewrites = effects.flatMap((effect) => effect.rewrites ?? []);
    for (const rewrite of rewrites) this.#place(tag, rewrite, { kind: "rewrite", tag, rewrite }, rank);
    if (magnets.length > 1 || rewrites.length > 0) {
      this.#guard(hullOf(anchor, [...magnets, ...rewrites]), { kind: "hold", tag }, rank - 1 / 4096);
    }
    for (const magnet of magnets) this.#guard(magnet, { kind: "magnet", tag }, rank);
  }

  #placeAttribute(tag: Tag, extent: Range): Range | undefined {
    const path = textOfParameter(tag, "att");
    if (path === undefined) return undefined;
    const search = this.#page.search(extent, this.#merges.boundsOf(tag));
    const attribute = findAttribute(path, search, this.#page.environment.settings.attDelim);
    if (!attribute) {
      if (this.#merges.isInSection(tag)) fail("syntax", `the element that att=${path} names is not in this section`);
      return undefined;
    }
    const key = `${attribute.start} ${attribute.name.toLowerCase()}`;
    const writers = this.#attributes.get(key) ?? [];
    if (writers.length === 0) this.#place(tag, attribute, { kind: "attribute", attribute, writers }, INNERMOST);
    writers.push(tag);
    this.#attributes.set(key, writers);
    this.silent.add(tag);
    this.targets.set(tag, attribute);
    return attribute;
  }

  #magnetsOf(tag: Tag, anchor: Range, isMoved: boolean): Range[] {
    const magnet = parameterOf(tag, "magnet");
    if (!magnet || has(tag, "ifempty") || has(tag, ".") || (isMoved && has(tag, "atttrue"))) return [];
    const search = this.#page.search(anchor, this.#merges.boundsOf(tag));
    if (magnet.text !== "#") return findMagnet(magnet.text, textOfParameter(tag, "mtype"), search);
    return isMoved
      ? []
      : [attributeAround(search) ?? fail("syntax", "magnet=# needs a tag that stands in an attribute")];
  }
}
