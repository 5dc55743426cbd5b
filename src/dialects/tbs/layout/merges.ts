import * as ir from "../../../ir/index.ts";
import type { Page } from "../page.ts";
import { contains, type Range, sameRange, startingIn } from "../ranges.ts";
import type { Step } from "../script.ts";
import type { Inclusion } from "../stitched.ts";
import { CLEARED } from "../subtemplates.ts";
import { addDefaults } from "../syntax/combos.ts";
import { has, numbered, type Tag, tagsIn } from "../syntax/tag.ts";
import type { Block, Merge, Section } from "./model.ts";
import { findSections, groupSections } from "./sections.ts";

const AFTER_DATA = 2 ** 30;

function isReserved(name: string, page: Page): boolean {
  if (name === "val") return page.tagsNamed(name).every(({ parent }) => parent?.parameters.length);
  return /^(?:var$|on(?:load|show)(?:_|$))/.test(name);
}

/** Which merge replaces each tag, and where the blocks of each merge are. */
export class Merges {
  /** Those that the data or the class drives, without sub-blocks. */
  readonly roots: Merge[] = [];
  /** With sub-blocks. */
  readonly all: Merge[] = [];
  readonly #page: Page;
  readonly #byName = new Map<string, Merge[]>();
  readonly #assigned = new Map<Tag, Merge | undefined>();
  readonly #bounds = new Map<Tag, Range>();
  /** For a tag in a subtemplate: the tag that included it, or the first step that sees it. */
  readonly #origins = new Map<Tag, Tag | number>();

  /** Without `steps`, each name in the page is merged if `data` has it. */
  constructor(page: Page, data: ir.Local, steps?: readonly Step[]) {
    this.#page = page;
    const add = (step: Step, time: number, optional = false): void => {
      const variables = steps?.includes(step) ? ir.local("variables") : data;
      const merge = { ...step, time, optional, variables, value: ir.local(step.name), blocks: [] };
      this.roots.push(merge);
      const base = step.name.split(".", 1)[0] ?? "";
      this.#byName.get(base)?.push(merge) ?? this.#byName.set(base, [merge]);
    };
    (steps ?? [{ kind: "auto", name: "onload" }]).forEach((step, index) => void add(step, index));
    for (const name of page.bases) {
      if (name.startsWith(CLEARED)) add({ kind: "block", name }, 0.75);
      else if (!steps && !isReserved(name, page)) {
        add({ kind: page.tagsNamed(name).some((tag) => has(tag, "block")) ? "block" : "field", name }, 1, true);
      }
    }
    if (!steps)
      for (const [index, name] of ["onshow", "var"].entries()) add({ kind: "auto", name }, AFTER_DATA + index);

    this.#findOrigins();
    // A block claims the tags of its sub-blocks, whose names are longer.
    for (const merge of this.roots.toSorted((first, second) => first.name.length - second.name.length)) {
      const tags = page.tagsNamed(merge.name).filter((tag) => this.of(tag) === merge);
      const { defaults } = merge;
      if (defaults) for (const tag of tags) addDefaults(tag, defaults, page.environment.settings);
      this.#locate(merge, tags, page.whole);
    }
    checkNesting(this.all, page);
    if (!steps)
      orderByData(
        this.roots.filter(({ optional }) => optional),
        page,
        this,
      );
  }

  /** Undefined for a tag that stays as text. */
  of(tag: Tag): Merge | undefined {
    if (!this.#assigned.has(tag)) this.#assigned.set(tag, this.#firstToSee(tag));
    return this.#assigned.get(tag);
  }

  /** Where the tag's zones must lie: a block's field sees no more than its section. */
  boundsOf(tag: Tag): Range {
    return this.#bounds.get(tag) ?? this.#page.whole;
  }

  isInSection(tag: Tag): boolean {
    return this.#bounds.has(tag);
  }

  #firstToSee(tag: Tag): Merge | undefined {
    const origin = this.#origins.get(tag) ?? 0;
    const includer = typeof origin === "number" ? undefined : this.of(origin);
    const earliest = typeof origin === "number" ? origin : (includer?.time ?? 0);
    const sees = (merge: Merge): boolean =>
      (merge.time >= earliest || merge.name.startsWith(CLEARED)) && (merge !== includer || merge.kind === "auto");
    const own = this.#byName.get(tag.base)?.find((merge) => sees(merge) && `${tag.name}.`.startsWith(`${merge.name}.`));
    if (own || !tag.base.includes("_")) return own;
    const grouping = (merge: Merge): boolean => merge.kind === "auto" && merge.name !== "var" && sees(merge);
    const prefixes = Array.from(tag.base.matchAll(/_/g), ({ index }) => tag.base.slice(0, index));
    return prefixes.flatMap((prefix) => this.#byName.get(prefix) ?? []).find(grouping);
  }

  #findOrigins(): void {
    const { tags, stitched } = this.#page;
    const includers = new Map<Inclusion | undefined, Tag>(tags.map((tag) => [this.#page.inclusionOf(tag), tag]));
    for (const inclusion of stitched.inclusions) {
      const origin = inclusion.firstStep ?? includers.get(inclusion) ?? 0;
      for (const tag of startingIn(tags, inclusion)) this.#origins.set(tag, origin);
    }
  }

  #locate(merge: Merge, tags: readonly Tag[], bounds: Range, depth = 0): void {
    this.all.push(merge);
    if (merge.kind !== "block" && merge.kind !== "text") return;
    this.#page.checkDepth(depth, bounds);
    const blocks = groupSections(findSections(tags, this.#page, bounds), merge, this.#page);
    for (const block of blocks) {
      merge.blocks.push(block);
      for (const section of block.sections) {
        for (const tag of startingIn(tags, section)) this.#bounds.set(tag, section);
        if (merge.kind === "block") this.#locateInner(section, merge, depth + 1);
      }
    }
  }

  #locateInner(section: Section, parent: Merge, depth: number): void {
    const derive = (suffix: string): Merge => {
      const name = `${parent.name}_${suffix}`;
      const isSlot = !suffix.startsWith("sub");
      const merge = { ...parent, name, parent, isSlot, optional: false, value: ir.local(name), blocks: [] };
      const tags = this.#page.tagsNamed(name, section);
      for (const tag of tags) {
        this.#assigned.set(tag, merge);
        this.#bounds.set(tag, section);
      }
      this.#locate(merge, tags, section, depth);
      return merge;
    };
    for (const [index, column] of numbered(section.tag, "sub").entries()) {
      section.subBlocks.push({ merge: derive(`sub${index + 1}`), column });
    }
    if (!has(section.tag, "serial")) return;
    const slot = (number: number): Block | undefined => derive(`${number}`).blocks[0];
    for (let next = slot(1); next; next = slot(section.slots.length + 1)) section.slots.push(next);
    section.filler = slot(0);
  }
}

/** Ordering and placing blocks takes time by their depth, so that is checked first, in one sweep. */
function checkNesting(merges: readonly Merge[], page: Page): void {
  const blocks = merges.flatMap((merge) => merge.blocks).sort((first, second) => first.start - second.start);
  let open: Block[] = [];
  for (const block of blocks) {
    open = open.filter(({ end }) => end > block.start);
    page.checkDepth(open.push(block) - 1, block);
  }
}

/**
 * The order of `render(data)`: blocks before fields, each kind by its first tag. A block waits for the blocks around it
 * and for those that spell part of its fields' names, and those last do not wait for it.
 */
function orderByData(merges: readonly Merge[], page: Page, owners: Merges): void {
  const blocks = merges.filter(({ kind }) => kind === "block");
  const spellers = new Map<Merge | undefined, Set<Merge | undefined>>();
  for (const tag of page.tags) {
    const owner = owners.of(tag);
    for (const inner of tag.subnames.flatMap(tagsIn)) {
      spellers.set(owner, (spellers.get(owner) ?? new Set<Merge | undefined>()).add(owners.of(inner)));
    }
  }
  const awaited = new Map(blocks.map((merge) => [merge, [...(spellers.get(merge) ?? [])]]));
  const firsts = blocks.flatMap(
    (merge) => merge.blocks[0]?.sections.slice(0, 1).map(({ start, end }) => ({ start, end, merge })) ?? [],
  );
  firsts.sort((first, second) => first.start - second.start);
  for (const outer of blocks) {
    for (const section of outer.blocks.flatMap(({ sections }) => sections)) {
      for (const inner of startingIn(firsts, section)) {
        const isInside = contains(section, inner) && !sameRange(section, inner);
        if (isInside && !spellers.get(outer)?.has(inner.merge)) awaited.get(inner.merge)?.push(outer);
      }
    }
  }

  let time = 0;
  const schedule = (merge: Merge | undefined): void => {
    const before = merge && awaited.get(merge);
    if (!merge || !before) return;
    awaited.delete(merge);
    before.forEach(schedule);
    merge.time = ++time;
  };
  blocks.forEach(schedule);
  for (const merge of merges) if (merge.kind === "field") merge.time = ++time;
}
