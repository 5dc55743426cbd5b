import { TemplateError } from "../../../runtime/errors.ts";
import { resolveName } from "../../../runtime/smarty/templates.ts";
import { errorAt, within } from "../../source/diagnostics.ts";
import type { Source } from "../../source/source.ts";
import { parseFiltered } from "./filters.ts";
import type { SmartyUnit } from "./options.ts";
import { openResource } from "./resources.ts";
import type { TemplateFile } from "./syntax/file.ts";
import { constantText, literal, type Reference } from "./syntax/tree.ts";

/** The templates that one compilation reads, each parsed once. */
export class Catalogue {
  readonly #unit: SmartyUnit;
  readonly #bySource = new Map<Source, TemplateFile>();
  readonly #byName = new Map<string, TemplateFile | undefined>();

  constructor(unit: SmartyUnit) {
    this.#unit = unit;
  }

  /** The template that a tag names, or why it is not there. Undefined where the name is computed. */
  find({ file, span }: Reference): TemplateFile | TemplateError | undefined {
    const written = constantText(file);
    if (written === undefined) return undefined;
    const name = resolveName(written, span.source.name);
    try {
      return (
        within(span, () => this.#open(name)) ??
        errorAt(span, "not-found", `there is no template "${name}" under the root`)
      );
    } catch (error) {
      if (error instanceof TemplateError && error.code === "not-found") return error;
      throw error;
    }
  }

  parse(source: Source): TemplateFile {
    const file =
      this.#bySource.get(source) ??
      (source.name.startsWith("extends:") ? this.#chain(source) : parseFiltered(this.#unit, source));
    this.#bySource.set(source, file);
    return file;
  }

  #open(name: string): TemplateFile | undefined {
    if (!this.#byName.has(name)) {
      const source = openResource(name, this.#unit, "template");
      this.#byName.set(name, source && this.parse(source));
    }
    return this.#byName.get(name);
  }

  /** `extends:a|b|c` is `c` with `extends:a|b` as its parent. */
  #chain(source: Source): TemplateFile {
    const names = source.name.slice("extends:".length).split("|");
    const name = names.pop() ?? "";
    const child = this.#unit.nested(source.span(0), () => this.#open(name));
    if (!child) throw new TemplateError("not-found", `there is no template "${name}" under the root`);
    if (names.length === 0) return child;
    const parent = names.length > 1 ? `extends:${names.join("|")}` : names.join();
    return { ...child, parents: [{ file: literal(parent), span: child.source.span(0) }] };
  }
}
