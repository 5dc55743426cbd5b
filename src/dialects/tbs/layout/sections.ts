import { fail } from "../../../../runtime/errors.ts";
import { findZone } from "../markup/zones.ts";
import type { Page } from "../page.ts";
import { contains, hullOf, type Range } from "../ranges.ts";
import { has, parameterOf, type Tag, tagsIn, textOfParameter } from "../syntax/tag.ts";
import type { Block, Merge, Section } from "./model.ts";

/** Each `block=begin` with its `block=end`. */
export function pairEnds(tags: readonly Tag[]): Map<Tag, Tag> {
  const ends = new Map<Tag, Tag>();
  const open: Tag[] = [];
  for (const tag of tags) {
    const bound = textOfParameter(tag, "block");
    const begin = bound === "end" ? open.pop() : undefined;
    if (bound === "begin") open.push(tag);
    else if (begin) ends.set(begin, tag);
  }
  return ends;
}

/** The section that a tag with `block` defines. `end` is its partner from `pairEnds`. */
export function sectionOf(tag: Tag, end: Tag | undefined, page: Page, bounds: Range): Section {
  const block = parameterOf(tag, "block");
  const expression = block?.text ?? "";
  const anchor = page.extentOf(tag, bounds);
  const parts = { tag, subBlocks: [], slots: [] };
  if (expression === "end") fail("syntax", `this block=end of "${tag.base}" has no block=begin`);
  if (expression === "begin") {
    if (!end) fail("syntax", `this block=begin of "${tag.base}" has no block=end`);
    return { ...parts, start: anchor.start, end: page.extentOf(end, bounds).end, markers: [tag, end] };
  }
  if (tagsIn(block?.value ?? []).length > 0) {
    fail("unsupported", "the zone of a block cannot come from data", "write a conditional section for each zone");
  }
  const zone =
    findZone(expression, page.search(anchor, bounds)) ??
    fail(
      "syntax",
      `there is no "${expression}" around this tag of the block "${tag.base}"`,
      "check its opening and closing tags",
    );
  return { ...parts, ...hullOf(zone, [anchor]), markers: tag.subnames.length === 0 ? [tag] : [] };
}

/** The sections that the tags of one name define. A `block` inside a section is ignored, unless that is a parent. */
export function findSections(tags: readonly Tag[], page: Page, bounds: Range): Section[] {
  const ends = pairEnds(tags);
  const taken = new Set<Tag>();
  const sections: Section[] = [];
  const parents: Section[] = [];
  let previous: Section | undefined;
  for (const tag of tags) {
    if (!has(tag, "block") || taken.has(tag) || (previous && contains(previous, tag))) continue;
    page.attempt(tag, () => {
      const section = sectionOf(tag, ends.get(tag), page, bounds);
      if (previous && section.start < previous.end) {
        fail("syntax", `this section of the block "${tag.base}" overlaps the one before it`);
      }
      while ((parents.at(-1)?.end ?? Number.POSITIVE_INFINITY) <= section.start) parents.pop();
      page.checkDepth(parents.length, tag);
      sections.push(section);
      for (const marker of section.markers) taken.add(marker);
      if (has(tag, "parentgrp")) parents.push(section);
      else previous = section;
    });
  }
  return sections;
}

/** A section with `p1` starts a block of its own, and `parallel` makes one in each row of a table. */
export function groupSections(sections: readonly Section[], merge: Merge, page: Page): Block[] {
  const runs: Section[][] = [];
  for (const section of sections) {
    const run = has(section.tag, "p1") && has(runs.at(-1)?.[0]?.tag ?? section.tag, "p1") ? undefined : runs.at(-1);
    run?.push(section) ?? runs.push([section]);
  }
  return runs.flatMap(([first, ...rest]): Block[] => {
    if (!first) return [];
    const { tag } = first;
    if (!has(tag, "parallel")) return [{ ...hullOf(first, rest), merge, tag, sections: [first, ...rest] }];
    const columns = page.attempt(tag, () => {
      if (rest.length > 0) fail("unsupported", "a block with parallel has only one section");
      return page.columnsOf(tag, first);
    });
    return (columns ?? []).map((zone) => ({ ...zone, merge, tag, sections: [{ ...first, ...zone, subBlocks: [] }] }));
  });
}
