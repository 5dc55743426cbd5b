import type { Place, Version } from "../../../../runtime/smarty/inheritance.ts";
import { LAYER, type Layer } from "../../../../runtime/smarty/variables.ts";
import * as ir from "../../../ir/index.ts";
import type { Span } from "../../../source/source.ts";
import type { TemplateFile } from "../syntax/file.ts";
import type { Block, Modifier } from "../syntax/tree.ts";
import type { Lowering } from "./lowering.ts";

/**
 * "linked": blocks and template functions are resolved now. "open": they are looked up while rendering. "guest": open,
 * for a template that another has named while rendering; it finds its parents by name too, to keep the module small.
 */
export type Mode = "linked" | "open" | "guest";

export interface KnownVersion extends Version {
  readonly node: Block;
  readonly file: TemplateFile;
}

/** The blocks that child templates have defined, oldest first. */
export interface Inheritance {
  readonly overrides: ReadonlyMap<string, readonly KnownVersion[]>;
  readonly level: number;
}

export interface Loop {
  readonly label: ir.Label;
  /** What runs when a jump leaves this loop for an outer one. */
  readonly leave: ir.Block;
}

/** What a live hole does with the variables around it. */
export interface Hole {
  readonly scope: ir.Local;
  /** The scope that all holes of a render share. */
  readonly live: ir.Local;
  readonly assigns: Set<string>;
  /** Undefined once it hands its scope on. */
  reads: Set<string> | undefined;
  /** It turns out to need what only the cached tags around it can set up. */
  needsPage?: true;
}

/** Where a tag stands. Lowering a tag, or an expression with tags in it, adds statements to `out`. */
export interface Context {
  readonly lowering: Lowering;
  readonly mode: Mode;
  /** The file that the tag is written in. */
  readonly file: TemplateFile;
  /** The template that is running, which for an overriding block is a parent. */
  readonly running: { readonly file: TemplateFile; readonly isIncluded: boolean };
  readonly scope: ir.Local;
  readonly out: ir.Statement[];
  readonly loops: readonly Loop[];
  /** The variables of the `{foreach}` tags around it, and their names after `foreach.`. */
  readonly loopNames: readonly string[];
  /** The loop variables that are sure to equal a local, so that reading them needs no scope. */
  readonly bound: ReadonlyMap<string, ir.Local>;
  /** Those of `{setfilter}`. */
  readonly filters: readonly Modifier[] | undefined;
  readonly inheritance: Inheritance | undefined;
  /** The place of the block around it: known now, or in a local. */
  readonly place: Place<KnownVersion> | ir.Local | undefined;
  readonly hole: Hole | undefined;
  /** Whether it runs in every render, so that a template that it lacks is a fault now. */
  readonly isCertain: boolean;
  /** Whether `++` reaches an includer's variable. In a function it changes a copy. */
  readonly sharesCounters: boolean;
  /** Set by a modifier that makes automatic escaping of the tag being lowered needless. */
  readonly printing?: { isEscaped: boolean; readonly nofilter: boolean };
}

/** The statements that `lower` adds, in a context with these changes. */
export function collect(context: Context, changes: Partial<Context>, lower: (inner: Context) => void): ir.Block {
  const out: ir.Statement[] = [];
  lower({ ...context, ...changes, out });
  return out;
}

/** The changes for the body of a routine: nothing lexical reaches into it. */
export function inRoutine(context: Context, file: TemplateFile, scope: ir.Local): Partial<Context> {
  if (context.hole) context.hole.reads = undefined;
  return { file, scope, loops: [], loopNames: [], bound: new Map(), filters: undefined, place: undefined };
}

export function emit({ out }: Context, ...statements: readonly (ir.Statement | ir.Block)[]): void {
  for (const statement of statements.flat()) out.push(statement);
}

/** Evaluates it once, now. */
export function hold(context: Context, span: Span, name: string, value: ir.Operand): ir.Local {
  const local = ir.local(name);
  emit(context, ir.assign(span, local, value));
  return local;
}

export function getVariable({ scope, hole, bound }: Context, name: ir.Operand): ir.Expression {
  const known = knownText(name);
  if (known !== undefined) hole?.reads?.add(known);
  else if (hole) hole.reads = undefined;
  return bound.get(known ?? "") ?? ir.core.getVariable(scope, name);
}

/** An assignment that the template asks for, as opposed to one that a loop makes. */
export function setVariable(context: Context, name: ir.Operand, value: ir.Operand): ir.Expression {
  const known = knownText(name);
  if (known !== undefined) noteAssigned(context, known);
  return ir.core.setVariable(context.scope, name, value);
}

/** What a hole assigns, later holes see. */
export function noteAssigned({ scope, hole }: Context, name: string): void {
  if (hole?.scope === scope) hole.assigns.add(name);
}

/** The scope itself, for code that may read any variable of it. */
export function handOn({ scope, hole }: Context): ir.Local {
  if (hole) hole.reads = undefined;
  return scope;
}

function knownText(operand: ir.Operand): string | undefined {
  const node = ir.expression(operand);
  return node.kind === "literal" && typeof node.value === "string" ? node.value : undefined;
}

export function store(span: Span, scope: ir.Local, name: string, value: ir.Operand): ir.Statement {
  return ir.evaluate(span, ir.core.setVariable(scope, name, value));
}

/** Makes a scope inside `parent`. Without a layer it only holds attributes. */
export function openScope(context: Context, span: Span, parent: ir.Local, layer?: Layer): ir.Local {
  const scope = hold(context, span, "scope", ir.core.newScope(parent));
  if (layer) emit(context, store(span, scope, LAYER, layer));
  return scope;
}
