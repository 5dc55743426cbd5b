import type { Template as CompiledTemplate } from "../../../runtime/template.ts";
import { renderTemplate } from "../../engine/engine.ts";
import type { EngineOptions } from "../../engine/loader.ts";
import { sharedLoader } from "../../engine/shared-loader.ts";

/** phpDocumentor's Template. */
export class Template {
  readonly #template: CompiledTemplate;
  readonly #values = new Map<string, unknown>();

  /** `root` is the folder that the file and its includes are in, or options that name it. */
  constructor(root: string | Omit<EngineOptions, "dialect">, file: string) {
    const options = typeof root === "string" ? { root } : root;
    this.#template = sharedLoader({ ...options, dialect: "phpdoc", escape: options.escape ?? "original" }).file(file);
  }

  /** Gives a variable its value, or a loop its rows. */
  register(name: string, value: unknown): void {
    this.#values.set(name, value);
  }

  /** The page, with what has been registered so far. */
  ret(): string {
    return renderTemplate(this.#template, this.#values);
  }
}
