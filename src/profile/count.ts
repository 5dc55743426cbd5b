import { type Escaper, escaped } from "../../runtime/escape.ts";
import type { Template, TemplateSettings } from "../../runtime/template.ts";
import { toText } from "../../runtime/text.ts";
import { FRONT_ENDS } from "../dialects/all.ts";
import { renderTemplateBytes } from "../engine/engine.ts";
import { instantiate } from "../engine/instantiate.ts";
import { type EngineOptions, Loader } from "../engine/loader.ts";
import * as ir from "../ir/index.ts";
import { mapStatements, routinesOf } from "../ir/walk.ts";
import type { Span } from "../source/source.ts";
import { Tags } from "../source/tags.ts";
import { placeOf } from "./sites.ts";

/** What one copy of a tag did in a render. A file that is included from two places has two copies of its tags. */
export interface TagCount {
  readonly span: Span;
  readonly hits: number;
  readonly bytes: number;
}

interface Counter {
  hits: number;
  bytes: number;
}

/** Renders once, with a counter before every statement of the optimized program. */
export function countTags(name: string, data: unknown, options: EngineOptions): TagCount[] {
  const counters: Counter[] = [];
  const copies: { readonly span: Span; readonly counters: Counter[] }[] = [];
  const add = (index: number, bytes: number): void => {
    const counter = counters[index] as Counter;
    counter.hits++;
    counter.bytes += bytes;
  };
  const measure = (index: number, value: unknown, escaper?: Escaper): unknown => {
    add(index, Buffer.byteLength(escaper ? escaped(value, escaper) : toText(value)));
    return value;
  };
  const probes = ir.bindRuntime("profile", { add, measure });

  const instrument = (body: ir.Block): ir.Block => {
    const tags = new Tags();
    const byTag = new Map<string, Counter[]>();
    const newCounter = (span: Span): number => {
      const counter: Counter = { hits: 0, bytes: 0 };
      const tag = tags.of(span);
      const ofTag = byTag.get(tag) ?? [];
      if (ofTag.push(counter) === 1) copies.push({ span, counters: ofTag });
      byTag.set(tag, ofTag);
      return counters.push(counter) - 1;
    };
    const hit = (span: Span, bytes = 0): ir.Statement => ir.evaluate(span, probes.add(newCounter(span), bytes));

    return mapStatements(body, (node) => {
      const { span } = node;
      switch (node.kind) {
        case "text":
          return [hit(placeOf(node), Buffer.byteLength(node.text)), node];
        case "print": {
          const escaper = typeof node.escape === "string" ? undefined : node.escape;
          return { ...node, value: probes.measure(newCounter(span), node.value, escaper) };
        }
        case "each":
        case "while":
          return [hit(span), { ...node, body: [hit(span), ...node.body] }];
        case "if": {
          const counted = (branch: ir.Branch): ir.Expression =>
            ir.sequence(probes.add(newCounter(branch.span), 0), branch.test);
          return { ...node, branches: node.branches.map((branch) => ({ ...branch, test: counted(branch) })) };
        }
        default:
          return [hit(span), node];
      }
    });
  };

  const makeRunnable = (program: ir.Program, settings: TemplateSettings): Template => {
    for (const routine of routinesOf(program)) routine.body = instrument(routine.body);
    return instantiate(program, settings, "compile");
  };
  renderTemplateBytes(new Loader(options, FRONT_ENDS, makeRunnable).file(name), data);
  // A tag may be several statements, of which the busiest says how often it ran.
  return copies.map(({ span, counters: parts }) => ({
    span,
    hits: parts.reduce((most, { hits }) => Math.max(most, hits), 0),
    bytes: parts.reduce((sum, { bytes }) => sum + bytes, 0),
  }));
}
