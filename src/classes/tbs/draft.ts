import { fail, TemplateError } from "../../../runtime/errors.ts";
import type { RenderOptions, Template } from "../../../runtime/template.ts";
import type { Extension } from "../../dialects/tbs/extension.ts";
import type { Outline } from "../../dialects/tbs/outline.ts";
import type { Edit, Script, Step, StepData } from "../../dialects/tbs/script.ts";
import { lowerScript, type Survey, survey, surveyText } from "../../dialects/tbs/scripted.ts";
import { renderTemplate } from "../../engine/engine.ts";
import type { Loader, Variant } from "../../engine/loader.ts";
import type { OptionTable } from "./options.ts";

export type Origin = { readonly file: string } | { readonly text: string };

type Findings = Omit<Survey, "program"> & { readonly template: Template };

const findings = new WeakMap<Template, Findings>();

const ONLOAD: Step = { kind: "auto", name: "onload" };

/** A template with the calls made on it so far. Each sequence of calls is compiled once, whatever their data. */
export class Draft {
  readonly #loader: Loader;
  readonly #origin: Origin;
  readonly #options: OptionTable;
  readonly #steps: Step[] = [];
  readonly #data: StepData[] = [];
  readonly #edits: Edit[] = [];
  readonly #files: [string, string | null][] = [];
  #surveyed: Findings | undefined;
  /** The text that the calls so far give, once it was asked for. */
  #text: string | undefined;

  constructor(loader: Loader, origin: Origin, options: OptionTable) {
    this.#loader = loader;
    this.#origin = origin;
    this.#options = options;
  }

  exists(): boolean {
    this.#surveyed = this.#trySurvey(survey);
    return this.#surveyed !== undefined;
  }

  get stepCount(): number {
    return this.#steps.length;
  }

  get outline(): Outline {
    return this.#findings.outline;
  }

  get #findings(): Findings {
    this.#surveyed ??= this.#survey(survey);
    return this.#surveyed;
  }

  /** Whether a step has taken the tags of that name, and no edit may have brought new ones. */
  hasMerged(name: string): boolean {
    return this.#edits.length === 0 && this.#steps.some((step) => step.name === name);
  }

  add(step: Step, data: StepData): void {
    this.#steps.push(step);
    this.#data.push(data);
    this.#text = undefined;
  }

  edit(edit: Edit): void {
    this.#edits.push(edit);
    this.forget();
  }

  /** Call it when an option has changed. */
  forget(): void {
    this.#surveyed = undefined;
    this.#text = undefined;
  }

  /** Finds the files that `onload` tags name through variables, so that they are compiled into the template. */
  resolveFiles(variables: unknown, options: RenderOptions): void {
    for (; ; this.forget()) {
      const { question, template } = this.#findings;
      if (question === undefined) return;
      try {
        this.#files.push([question, renderTemplate(template, [{ variables }], options)]);
      } catch (error) {
        if (!(error instanceof TemplateError)) throw error;
        // The tag may stand in a block that is not shown. If not, rendering meets the fault again.
        this.#files.push([question, null]);
      }
    }
  }

  /** The outline of the text as it is now, after the merges. */
  currentOutline(options: RenderOptions): Outline {
    return new Draft(this.#loader, { text: this.text(options) }, this.#options).#survey(surveyText).outline;
  }

  text(options: RenderOptions): string {
    const isUntouched = this.#steps.length + this.#edits.length === 0;
    this.#text ??= isUntouched && "text" in this.#origin ? this.#origin.text : this.run(renderTemplate, options);
    return this.#text;
  }

  /** With `silent` it runs the dynamic queries and prints nothing. */
  run<Page>(
    render: (template: Template, data: unknown, options: RenderOptions) => Page,
    options: RenderOptions,
    silent = false,
  ): Page {
    const variant = (script: Script, extension: Extension): Variant => ({
      key: `${silent} ${JSON.stringify(script)}`,
      lower: (unit) => lowerScript(unit, script, extension, silent),
    });
    const [script, extension] = this.#script(this.#steps);
    // A subtemplate that is named while rendering gets the same merges.
    const find = (name: string): Template | undefined => {
      if (!found.has(name)) found.set(name, this.#loader.find(name, variant({ ...script, edits: [] }, extension)));
      return found.get(name);
    };
    const found = new Map<string, Template | undefined>();
    return render(this.#load(variant(script, extension)), this.#data, { ...options, templates: { find } });
  }

  #script(steps: readonly Step[]): [Script, Extension] {
    const { options, finders } = this.#options.compiled;
    return [{ options, steps, edits: this.#edits, files: this.#files }, { aliases: finders }];
  }

  #find(variant: Variant): Template | undefined {
    const origin = this.#origin;
    return "file" in origin
      ? this.#loader.find(origin.file, variant)
      : this.#loader.text(origin.text, "(source)", variant);
  }

  #load(variant: Variant): Template {
    return this.#find(variant) ?? gone();
  }

  #trySurvey(look: typeof survey): Findings | undefined {
    const [script, extension] = this.#script([ONLOAD]);
    let fresh: Survey | undefined;
    const template = this.#find({
      key: `${look.name} ${JSON.stringify(script)}`,
      lower: (unit) => {
        fresh = look(unit, script, extension);
        return fresh.program;
      },
    });
    if (template && fresh) findings.set(template, { outline: fresh.outline, question: fresh.question, template });
    return template && findings.get(template);
  }

  #survey(look: typeof survey): Findings {
    return this.#trySurvey(look) ?? gone();
  }
}

function gone(): never {
  return fail("not-found", "the template's file has gone since it was loaded");
}
