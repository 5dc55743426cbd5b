import type { Design } from "../../../runtime/ezp/design.ts";
import type { Catalogue } from "../../../runtime/ezp/locale.ts";
import * as ir from "../../ir/index.ts";
import type { EzpOptions } from "./options.ts";
import { readDesign } from "./settings/design.ts";
import { type LoadedLocale, readLocales } from "./settings/locale.ts";
import { readTranslations } from "./settings/translations.ts";
import type { Node, Tag } from "./syntax.ts";

/** What a template and all that it includes by name have in common. */
export class Page {
  readonly unit: ir.Unit<EzpOptions>;
  readonly design: Design;
  /** Printed data is escaped, so markup must be told from text. */
  readonly escapes: boolean;

  /** Some name or namespace is known only while rendering, so variables cannot be locals. */
  needsTable = false;
  findsTemplates = false;
  /** Variables that are read before the text assigns them: what the template expects in its data. */
  readonly expected: Set<string> = new Set();
  readonly assigned: Set<string> = new Set();
  /** Variables that have, or may have, the turn of a `{section var=}` beside them. */
  readonly withTurn: Set<string> = new Set();
  /** Variables that all the `{undef}` tags so far may unset. */
  undefinitions = 0;

  readonly trees: Map<string, readonly Node[]> = new Map();
  /** Included templates, by file and root namespace. */
  readonly routines: Map<string, ir.Routine> = new Map();
  /** The chain of includes being lowered. */
  readonly including: string[] = [];

  #locales: ReadonlyMap<string, LoadedLocale> | undefined;
  #catalogue: Catalogue | undefined;

  constructor(unit: ir.Unit<EzpOptions>) {
    this.unit = unit;
    this.design = readDesign(unit.options, unit.files);
    this.escapes = unit.options.escape === "html";
  }

  get locales(): ReadonlyMap<string, LoadedLocale> {
    this.#locales ??= readLocales(this.unit.options, this.unit.files);
    return this.#locales;
  }

  get catalogue(): Catalogue {
    this.#catalogue ??= readTranslations(this.unit.options, this.unit.files);
    return this.#catalogue;
  }

  hasPlugin(kind: "operators" | "functions" | "blocks", name: string): boolean {
    return ir.hasPlugin(this.unit.options, kind, name);
  }
}

export interface Namespace {
  /** Counted from the very top, and not from the root of the outermost template being compiled. */
  readonly global: boolean;
  /** Empty, or names that each end in a colon. */
  readonly prefix: string | ir.Expression;
}

interface EnclosingLoop {
  /** What `{break}` leaves, and what `{continue}` goes on with or, for a switch, leaves. */
  readonly label: ir.Label;
  readonly isSwitch?: boolean;
  /** Cleared by `{skip}`. */
  readonly delimiterDue: ir.Local;
}

/** A place in a template. */
export interface Context {
  readonly page: Page;
  readonly scope: ir.Local;
  /** Holds the topmost namespace, where that is not `scope`. */
  readonly top: ir.Local;
  /** The prefix of `$name`. */
  readonly root: string;
  readonly current: Namespace;
  /** For each name that this template's `{def}` tags have: whether one of them created the variable. */
  readonly definitions: ReadonlyMap<string, ir.Local>;
  /** The variables of the loops around this place, with the members of a section's turn. */
  readonly bindings: Map<string, ReadonlyMap<string, ir.Expression>>;
  readonly loop?: EnclosingLoop | undefined;
  /** Collects the `{delimiter}` tags of the nearest loop. */
  readonly delimiters?: Tag[] | undefined;
}
