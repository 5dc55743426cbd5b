import { countBelow } from "../../source/sorted.ts";
import type { SheetPlan } from "../merge/plan.ts";
import { Axis } from "./axis.ts";
import { type Coordinate, type Corner, MAX_COLUMN, MAX_ROW, type Reference } from "./references.ts";

/** The cell from which a reference is made: its place in the template and in the result. */
export interface Origin {
  readonly templateRow: number;
  readonly row: number;
  /** Both are 0 in a row whose cells do not move. */
  readonly templateColumn: number;
  readonly column: number;
}

/**
 * Authors leave room for records by ending a range in blank rows. Such an end can stay as it is written while it still
 * falls among them: in "any" blank stretch, or only in the "last", below all content.
 */
export type Slack = "none" | "last" | "any";

type Extent = readonly [first: number, last: number];

/** Where the cells of one sheet have gone, and so what a reference to them has become. */
export class Layout {
  readonly plan: SheetPlan;
  readonly rows: Axis = new Axis();
  /** By the template's row, for those whose cells can move. */
  readonly columns: Map<number, Axis> = new Map();

  constructor(plan: SheetPlan) {
    this.plan = plan;
  }

  /**
   * A range grows over all copies of its rows, or from inside a block over those of the same record. One whose rows are
   * all gone points at the sheet's last row, which is empty, so that a total of no records is 0.
   */
  follow(reference: Reference, origin: Origin | undefined, slack: Slack): Reference {
    const { from, to, summed } = reference;
    const end = to ?? from;
    let [top, bottom] = from.row && end.row ? (this.rowsOf(from.row, end.row, origin) ?? [MAX_ROW, MAX_ROW]) : [0, 0];
    const written = to?.row?.at ?? 0;
    if (written >= top && this.#staysBlank(written, slack)) bottom = written;
    const left = this.#columnsOf(from, origin)[0];
    const right = Math.max(this.#columnsOf(end, origin)[1], to ? 0 : left);
    const corner = ({ prefix, row, column }: Corner, down: number, across: number): Corner => ({
      prefix,
      row: row && { at: Math.min(down, MAX_ROW), fixed: row.fixed },
      column: column && { at: Math.min(across, MAX_COLUMN), fixed: column.fixed },
    });
    const grown =
      summed && (bottom > top || right > left) ? { ...from, prefix: from.prefix.endsWith(".") ? "." : "" } : undefined;
    const last = to ?? grown;
    return { ...reference, from: corner(from, top, left), to: last && corner(last, bottom, right) };
  }

  /** Undefined where none of them is left. */
  rowsOf(first: Coordinate, last: Coordinate, origin?: Origin): Extent | undefined {
    const top = this.#bound(first, last.at, origin, true);
    const bottom = this.#bound(last, first.at, origin, false);
    return top !== undefined && bottom !== undefined && top <= bottom ? [top, bottom] : undefined;
  }

  #staysBlank(row: number, slack: Slack): boolean {
    const { blanks } = this.plan;
    const stretch = (slack === "any" ? blanks : slack === "last" ? blanks.slice(-1) : []).find(
      ([first, last]) => first <= row && row <= last,
    );
    const [first, last] = (stretch ?? []).map((bound) => this.rows.copiesOf(bound).at(-1));
    return first !== undefined && last !== undefined && row >= first - 1 && row <= last;
  }

  /** The top or bottom of a range. Where that row is gone it moves inward, as far as `limit`. */
  #bound({ at, fixed }: Coordinate, limit: number, origin: Origin | undefined, isTop: boolean): number | undefined {
    let row: number | undefined = at;
    while (row !== undefined && (row === at || (isTop ? row <= limit : row >= limit))) {
      const seen = this.#seen(row, fixed ? undefined : origin);
      if (seen) return seen[isTop ? 0 : 1];
      const next: number = row + (isTop ? 1 : -1);
      row = this.rows.copiesOf(next).length > 0 ? next : this.rows.neighbourOf(next, isTop);
    }
    return undefined;
  }

  /** The first and last of the copies of a row that belong with the origin. */
  #seen(row: number, origin: Origin | undefined): Extent | undefined {
    if (origin?.templateRow === row) return [origin.row, origin.row];
    const copies = this.rows.copiesOf(row);
    const between = (first: number, after: number): Extent | undefined =>
      first >= 0 && first < after && after <= copies.length
        ? [copies[first] as number, copies[after - 1] as number]
        : undefined;
    if (!origin) return between(0, copies.length);
    const depthOf = (...rows: number[]): number =>
      this.plan.blocks.filter(([first, last]) => rows.every((at) => first <= at && at <= last)).length;
    const shared = depthOf(row, origin.templateRow);
    if (shared === 0) return between(0, copies.length);

    const [isAbove, here] = [row < origin.templateRow, countBelow(copies, origin.row)];
    const [rowIsInner, originIsInner] = [depthOf(row) > shared, depthOf(origin.templateRow) > shared];
    const nearest = isAbove ? between(here - 1, here) : between(here, here + 1);
    if (originIsInner && !rowIsInner) return nearest;
    // The same record's rows reach to the next copy of the origin's row on that side, not counting its own inner block.
    const own = this.rows.copiesOf(origin.templateRow);
    const from = originIsInner ? (nearest?.[0] ?? origin.row) : origin.row;
    const found = isAbove
      ? between(countBelow(copies, own[countBelow(own, from) - 1] ?? 0), here)
      : between(here, countBelow(copies, own[countBelow(own, from + 1)] ?? Number.POSITIVE_INFINITY));
    return found ?? (rowIsInner ? undefined : nearest);
  }

  #columnsOf({ row, column }: Corner, origin: Origin | undefined): Extent {
    if (!column) return [0, 0];
    if (origin?.templateColumn === column.at && !column.fixed) {
      const isRepeated = (this.columns.get(origin.templateRow)?.copiesOf(column.at).length ?? 0) > 1;
      if (isRepeated) return [origin.column, origin.column];
    }
    const copies = this.columns.get(row?.at ?? 0)?.copiesOf(column.at);
    if (!copies) return [column.at, column.at];
    return [copies[0] ?? MAX_COLUMN, copies.at(-1) ?? MAX_COLUMN];
  }
}
