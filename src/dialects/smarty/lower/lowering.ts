import type { TemplateError } from "../../../../runtime/errors.ts";
import * as ir from "../../../ir/index.ts";
import { Source, type Span } from "../../../source/source.ts";
import { Catalogue } from "../catalogue.ts";
import type { SmartyUnit } from "../options.ts";
import { templateId } from "../resources.ts";
import { type Survey, survey } from "../survey.ts";
import type { TemplateFile } from "../syntax/file.ts";
import { Parser } from "../syntax/parser.ts";
import type { Modifier } from "../syntax/tree.ts";
import { parseModifier, parseModifiers } from "../syntax/values.ts";

/** A tree of maps, one level for each part of a key. */
interface Memo {
  readonly next: Map<unknown, Memo>;
  value?: unknown;
}

/** What is shared while one page becomes a program. */
export class Lowering {
  readonly unit: SmartyUnit;
  readonly catalogue: Catalogue;
  readonly entry: TemplateFile;
  readonly survey: Survey;
  readonly defaultModifiers: readonly Modifier[];
  /** The name by which the runtime finds this template again. */
  readonly name: string;
  /** What the runtime finds by name: live holes, and the guest version. */
  readonly fragments = new Map<string, ir.Routine>();
  /** Variables (`$user`) and plug-ins whose tags stay live in cached output. Holes add what they assign. */
  readonly liveNames: Set<string>;
  findsTemplates = false;
  readonly #memo: Memo = { next: new Map() };

  constructor(unit: SmartyUnit) {
    const { source, options } = unit;
    this.unit = unit;
    this.name = templateId(source);
    this.catalogue = new Catalogue(unit);
    this.entry = this.catalogue.parse(source);
    this.survey = survey(unit, this.catalogue, this.entry);
    this.defaultModifiers = (options.defaultModifiers ?? []).flatMap((text) => parseDefaultModifiers(unit, text));
    this.liveNames = new Set(options.nocache);
  }

  /** The result of `make`, which runs once for each key. */
  once<Result>(key: readonly unknown[], make: () => Result): Result {
    let memo = this.#memo;
    for (const part of key) {
      const next = memo.next.get(part) ?? { next: new Map() };
      memo.next.set(part, next);
      memo = next;
    }
    if (!("value" in memo)) memo.value = make();
    return memo.value as Result;
  }

  /** One routine for each key. It exists before its body is lowered, so that the body can call it. */
  routine(
    key: readonly unknown[],
    span: Span,
    name: string,
    lower: (scope: ir.Local, handed: ir.Local) => ir.Block,
  ): ir.Routine {
    const [scope, handed] = [ir.local("scope"), ir.local("handed")];
    const fresh = ir.routine(span, name, [scope, handed]);
    const routine = this.once(key, () => fresh);
    if (routine === fresh) routine.body = this.unit.nested(span, () => lower(scope, handed));
    return routine;
  }

  /** A tag may be lowered more than once, but is reported once. */
  usePlugin(kind: string, name: string, span: Span, builtIns: Iterable<string>): void {
    this.once([span, kind], () => this.unit.usePlugin(kind, name, span, builtIns));
  }

  warn(warning: TemplateError): void {
    this.once([warning.message], () => this.unit.warn(warning));
  }

  /** The names in one of the user's tables of filters. */
  filterNames(kind: string): string[] {
    return Object.keys(this.unit.options.plugins[kind] ?? {});
  }

  /** Whether anything can see the variable, other than inside a loop that sets it. */
  isRead(name: string): boolean {
    return this.survey.reads?.has(name) ?? true;
  }
}

function parseDefaultModifiers(unit: SmartyUnit, text: string): Modifier[] {
  const parser = new Parser(unit, new Source("(defaultModifiers)", text));
  const modifiers = [parseModifier(parser), ...parseModifiers(parser)];
  return parser.atEnd ? modifiers : parser.unexpected("the end of the modifier");
}
