import type { Block, Section } from "../layout/model.ts";
import { has, type Parameter, parameterOf } from "../syntax/tag.ts";

const GROUPINGS = ["headergrp", "footergrp", "splittergrp", "parentgrp"] as const;
const BOUNDS = ["firstingrp", "lastingrp", "singleingrp"] as const;

/** A section that depends on where a record stands in its group. */
export interface Grouped {
  readonly kind: (typeof GROUPINGS)[number] | (typeof BOUNDS)[number];
  readonly section: Section;
  readonly criterion: Parameter;
}

/** A block's sections by what they are for, each in the template's order. */
export interface Sections {
  /** They take turns. */
  readonly normal: Section[];
  readonly groups: Grouped[];
  /** Each may stand in for the normal section. */
  readonly bounds: Grouped[];
  readonly conditional: Section[];
  fallback?: Section;
  noData?: Section;
}

export function sortSections({ sections }: Block): Sections {
  const sorted: Sections = { normal: [], groups: [], bounds: [], conditional: [] };
  for (const section of sections) {
    const { tag } = section;
    const grouped = (kinds: readonly Grouped["kind"][]): Grouped | undefined =>
      kinds.flatMap((kind) => {
        const criterion = parameterOf(tag, kind);
        return criterion ? [{ kind, section, criterion }] : [];
      })[0];
    const [group, bound] = [grouped(GROUPINGS), grouped(BOUNDS)];
    if (has(tag, "nodata")) sorted.noData = section;
    else if (group) sorted.groups.push(group);
    else if (has(tag, "serial")) {
      if (section.slots.length > 0) sorted.normal.push(section);
    } else if (has(tag, "when")) sorted.conditional.push(section);
    else if (has(tag, "default")) sorted.fallback = section;
    else if (bound) sorted.bounds.push(bound);
    else sorted.normal.push(section);
  }
  return sorted;
}
