import type { PagePlan } from "../../../runtime/cats/page.ts";
import * as ir from "../../ir/index.ts";
import type { Source, Span } from "../../source/source.ts";
import { lowerRecordLoop } from "./record-loop.ts";
import { helpers } from "./runtime.ts";
import type { Wrapper } from "./scan.ts";
import { pageShape } from "./shape.ts";
import { lowerTemplate } from "./template.ts";
import type { Place } from "./words.ts";

/** From the outermost inward. */
const CHAIN = ["page", "body", "table", "record"] as const;
const STRIPES = ["record1", "record2", "record3", "record4"] as const;
export const ROLES = [...CHAIN, ...STRIPES, "nav", "hr"] as const;

export type Role = (typeof ROLES)[number];

export interface PageParts extends Pick<PagePlan, "defaults" | "keywords" | "lone"> {
  readonly templates: ReadonlyMap<Role, Source>;
}

interface Part {
  readonly routine: ir.Routine;
  /** How many record loops one call of it runs. */
  loops: number;
}

/** Makes a function of each template; linking then puts them inside one another. */
export function lowerPage(start: Span, { templates, ...settings }: PageParts): ir.Program {
  const stripes = STRIPES.flatMap((role) => templates.get(role) ?? []);
  const records = stripes.length > 0 ? stripes : [templates.get("record") ?? []].flat();
  const parts = new Map<Role, Part>();
  const open: Role[] = [];
  const page = ir.local("page");
  const words = new Map<Wrapper, Set<string>>();

  /** The role that a word inserts: itself or, where one of the chain is unset, the next inward. */
  const roleOf = (word: string): Role | undefined => {
    if (word === "nav" || word === "hr") return open.includes(word) ? undefined : word;
    const depth = CHAIN.indexOf(STRIPES.includes(word as never) ? "record" : (word as never));
    if (depth < 0 || CHAIN.slice(depth).some((role) => open.includes(role))) return undefined;
    return CHAIN.slice(depth).find((role) => templates.has(role)) ?? "record";
  };

  const placeIn = (caller: Part): Place => ({
    page,
    defaults: settings.defaults,
    template: (word, span) => {
      const role = roleOf(word);
      if (!role) return undefined;
      const part = partOf(role);
      if (!part) return [];
      caller.loops += part.loops;
      return [ir.invoke(span, part.routine, [page])];
    },
    uses: (wrapper, word) => words.set(wrapper, (words.get(wrapper) ?? new Set<string>()).add(word)),
  });

  const partOf = (role: Role): Part | undefined => {
    const source = role === "record" ? records[0] : templates.get(role);
    if (!source || parts.has(role)) return parts.get(role);
    const span = source.span(0);
    const part: Part = { routine: ir.routine(span, role, [page]), loops: role === "record" ? 1 : 0 };
    const place = placeIn(part);
    open.push(role);
    part.routine.body =
      role === "record"
        ? lowerRecordLoop(span, { stripes: records, rule: place.template("hr", span) ?? [] }, place)
        : lowerTemplate(source, place);
    open.pop();
    parts.set(role, part);
    return part;
  };

  const [data, whole] = [ir.local("data"), ir.local("whole")];
  const outermost = partOf(roleOf("page") ?? "record");
  const content = outermost?.routine.body ?? [];
  const scriptWords = [...(words.get("*") ?? [])];
  const plan: PagePlan = {
    ...settings,
    loops: outermost?.loops ?? 0,
    timed: scriptWords.some((word) => word.startsWith("timer:")),
  };
  const body = [
    ir.assign(start, page, helpers.openPage(data, ir.literal(plan))),
    ...(scriptWords.includes("pagesize")
      ? [ir.capture(start, whole, content), ir.print(start, helpers.fillPageSize(whole), "none")]
      : content),
    ir.evaluate(start, helpers.closePage(page)),
  ];
  return { main: ir.routine(start, "page", [data], body), shape: pageShape((wrapper) => words.get(wrapper) ?? []) };
}
