import * as ir from "../../../ir/index.ts";
import { within } from "../../../source/diagnostics.ts";
import type { Source, Span } from "../../../source/source.ts";
import { type EzcOptions, hasLocator } from "../options.ts";
import { parse } from "../parse/index.ts";
import { type Assignment, bodiesOf, type Include, type Node } from "../syntax.ts";
import { trimWhitespace } from "../whitespace.ts";
import type { Context } from "./context.ts";
import { type IncludingUnit, includingUnit } from "./including-unit.ts";
import { returnsAside } from "./output.ts";
import { lowerNodes } from "./statements.ts";
import { startingValues, Variables } from "./variables.ts";

interface Parsed {
  readonly nodes: readonly Node[];
  /** Its `{use}` variables. */
  readonly sent: Map<string, ir.Local>;
  routine?: ir.Routine;
}

/** The templates of one compilation: the entry, and all that it includes by a fixed name. */
export class Templates {
  readonly unit: IncludingUnit;
  readonly fragments: Map<string, ir.Routine> = new Map();
  /** Whether each `{use}` variable of the entry must be sent. */
  readonly declared: Map<string, boolean> = new Map();
  /** Where none of them assigns a property, reads need not look for assigned ones. */
  writesProperties = false;
  /** The names of variables whose elements are assigned. */
  readonly builtUp: Set<string> = new Set();
  findsTemplates = false;
  readonly #parsed = new Map<Source, Parsed>();

  constructor(unit: ir.Unit<EzcOptions>) {
    this.unit = includingUnit(unit);
    this.#read(unit.source);
  }

  /** Undefined where the name is known only while rendering. */
  fixedName({ template }: Include): string | undefined {
    const isFixed = template.kind === "literal" && typeof template.value === "string";
    return isFixed && !hasLocator(this.unit.options) ? `${template.value}` : undefined;
  }

  sentTo(source: Source): ReadonlyMap<string, ir.Local> {
    return this.#read(source).sent;
  }

  /** The entry's body, given the data and the scope for its results. */
  main(data: ir.Local, results: ir.Local): ir.Block {
    const { source } = this.unit;
    const reads = Array.from(this.sentTo(source), ([name, local]) =>
      ir.assign(source.span(0), local, ir.member(data, name)),
    );
    return [...reads, ...this.#lower(source, results, true)];
  }

  /** A function of the scope for its results, then of its `{use}` variables. */
  included(source: Source, from: Span): ir.Routine {
    const parsed = this.#read(source);
    if (!parsed.routine) {
      const results = ir.local("results");
      const routine = ir.routine(source.span(0), source.name, [results, ...parsed.sent.values()]);
      parsed.routine = routine;
      routine.body = this.unit.including(from, () => this.#lower(source, results, false));
    }
    return parsed.routine;
  }

  /** A place in cached output where `routine` runs on every replay. */
  hole(span: Span, routine: ir.Routine, saved: ir.Expression): ir.Statement {
    const fragment = `${routine.name}${this.fragments.size + 1}`;
    this.fragments.set(fragment, routine);
    return ir.liveHole(span, { template: this.unit.source.name, fragment, live: undefined, saved });
  }

  #read(source: Source): Parsed {
    const known = this.#parsed.get(source);
    if (known) return known;
    const nodes = parse(this.unit, source);
    if (this.unit.options.trimWhitespace !== false) trimWhitespace(nodes);
    const parsed: Parsed = { nodes, sent: new Map() };
    this.#parsed.set(source, parsed);
    for (const node of descendants(nodes)) {
      if (node.kind === "assignment") this.#note(node);
      else if (node.kind === "include") this.#readIncluded(node);
      else if (node.kind === "use") {
        for (const { name, value } of node.variables) {
          parsed.sent.set(name, ir.local(name));
          if (source === this.unit.source) this.declared.set(name, value === undefined);
        }
      }
    }
    return parsed;
  }

  #note({ target, operator, value }: Assignment): void {
    if (target.steps.some(({ kind }) => kind === "property")) this.writesProperties = true;
    else if (target.steps.length > 0 || operator === "[]") this.builtUp.add(target.name);
    if (value?.kind === "assignment") this.#note(value);
  }

  #readIncluded(node: Include): void {
    const name = this.fixedName(node);
    if (name === undefined) return;
    const source = within(node.span, () => this.unit.files.find(name));
    if (source) this.unit.including(node.span, () => this.#read(source));
  }

  #lower(source: Source, results: ir.Local, isMain: boolean): ir.Block {
    const { unit } = this;
    const { nodes } = this.#read(source);
    const span = source.span(0);
    const variables = new Variables(this);
    const sink = returnsAside(nodes) ? ir.local("page") : undefined;
    const translation = { context: undefined };
    const context: Context = {
      unit,
      templates: this,
      variables,
      results,
      isMain,
      translation,
      sink,
      isTop: true,
      lower: lowerNodes,
    };
    const body = lowerNodes(nodes, context);
    const whole = sink ? [ir.assign(span, sink, ""), ...body, ir.print(span, sink, "none")] : body;
    return [...startingValues(span, variables), ...whole];
  }
}

function descendants(nodes: readonly Node[], found: Node[] = []): Node[] {
  for (const node of nodes) {
    found.push(node);
    for (const body of bodiesOf(node)) descendants(body, found);
  }
  return found;
}
