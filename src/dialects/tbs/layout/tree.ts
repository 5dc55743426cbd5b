import { countBefore } from "../../../source/sorted.ts";
import type { Rewrite } from "../extension.ts";
import type { Attribute } from "../markup/attributes.ts";
import { contains, type Range, sameRange } from "../ranges.ts";
import type { Tag } from "../syntax/tag.ts";
import type { Block, Merge, Section } from "./model.ts";

/** The conditional blocks of one name in an automatic merge, of which one is shown. */
export interface Choice {
  readonly group: string;
  /** Showing this one ends the group. */
  readonly exclusive: boolean;
}

/** What happens to a range of the text. */
export type Role =
  | { readonly kind: "page" }
  | { readonly kind: "block"; readonly block: Block }
  | { readonly kind: "section"; readonly section: Section }
  /** The tag's own text, which its value replaces unless it is `silent`. */
  | { readonly kind: "tag"; readonly tag: Tag; readonly silent: boolean }
  | { readonly kind: "attribute"; readonly attribute: Attribute; readonly writers: Tag[] }
  | { readonly kind: "rewrite"; readonly tag: Tag; readonly rewrite: Rewrite }
  | Guard;

/** A role that only decides whether its text is shown. It can be cut into pieces, so it may overlap anything. */
export type Guard =
  | { readonly kind: "magnet"; readonly tag: Tag }
  | { readonly kind: "when"; readonly tag: Tag }
  | { readonly kind: "bmagnet"; readonly block: Block }
  | { readonly kind: "subtemplate"; readonly merge: Merge }
  /** Always shown: it evaluates a tag once for the several zones in it. */
  | { readonly kind: "hold"; readonly tag: Tag };

export interface Zone extends Range {
  readonly role: Role;
  /** Of two equal zones, the one with the lower rank holds the other. */
  readonly rank: number;
  /** In order, and apart. */
  children: Zone[];
}

export const INNERMOST: number = Number.POSITIVE_INFINITY;

const GUARDS: ReadonlySet<Role["kind"]> = new Set(["magnet", "when", "bmagnet", "subtemplate", "hold"]);

export function zoneOf({ start, end }: Range, role: Role, rank: number): Zone {
  return { start, end, role, rank, children: [] };
}

/** The indexes of the children that the range covers or cuts. An empty one on its edge is outside it. */
export function overlapping({ children }: Zone, { start, end }: Range): [first: number, after: number] {
  const first = countBefore(children, (child) => child.end <= start);
  return [
    first,
    Math.max(
      first,
      countBefore(children, (child) => child.start < end),
    ),
  ];
}

function holds(outer: Zone, zone: Zone): boolean {
  if (!sameRange(outer, zone)) return contains(outer, zone);
  return outer.role.kind === "section" || outer.rank <= zone.rank;
}

/**
 * Adds a zone at its depth, taking in those that it covers. Where it cuts another, a guard is split at that edge, and
 * any other zone is refused. Add the guards last.
 */
export function insert(root: Zone, zone: Zone, checkDepth: (depth: number, range: Range) => void): boolean {
  let parent = root;
  for (let depth = 0; ; depth++) {
    checkDepth(depth, zone);
    const [first, after] = overlapping(parent, zone);
    const [head, tail] = first < after ? [parent.children[first], parent.children[after - 1]] : [];
    if (head && holds(head, zone)) {
      parent = head;
      continue;
    }
    const start = head && head.start < zone.start ? head.end : zone.start;
    const end = tail && tail.end > zone.end ? tail.start : zone.end;
    if (start === zone.start && end === zone.end) {
      zone.children = parent.children.splice(first, after - first, zone);
      return true;
    }
    if (!GUARDS.has(zone.role.kind)) return false;
    const cuts = [zone.start, start, end, zone.end];
    for (const [index, cut] of cuts.slice(1).entries()) {
      const piece = { start: cuts[index] ?? cut, end: cut };
      if (piece.start < piece.end) insert(parent, zoneOf(piece, zone.role, zone.rank), checkDepth);
    }
    return true;
  }
}

/** The zones around a range, from `outer`'s child inward. */
export function zonesAround(outer: Zone, range: Range): Zone[] {
  const path: Zone[] = [];
  for (let zone = outer.children[overlapping(outer, range)[0]]; zone && contains(zone, range); ) {
    path.push(zone);
    zone = zone.children[overlapping(zone, range)[0]];
  }
  return path;
}
