import { fail } from "../../../runtime/errors.ts";
import { member } from "../../../runtime/member.ts";
import { toText } from "../../../runtime/text.ts";
import { builtIn, runnable } from "../../dialects/blocks/built-ins.ts";
import { type ClassOptions, printed } from "../blocks/options.ts";

export type Callback = (...args: string[]) => unknown;

export interface TemplateFunction {
  /** Gives text that is ready for the page. */
  readonly run: (args: readonly unknown[]) => string;
  readonly preservesArgs: boolean;
}

/** What Sigma's calls and filters reach: the instance's callbacks, then its plug-ins, then the built-ins. */
export class Functions {
  readonly #options: ClassOptions;
  readonly #callbacks = new Map<string, TemplateFunction>();
  readonly #resolved = new Map<string, TemplateFunction | undefined>();
  #charset: string | undefined;

  constructor(options: ClassOptions) {
    this.#options = options;
    this.#charset = options.charset;
  }

  setCharset(charset: string): void {
    this.#charset = charset;
    this.#resolved.clear();
  }

  set(name: string, callback: Callback, preservesArgs: boolean): void {
    if (typeof callback !== "function") fail("bad-call", `the callback for "${name}" is not a function`);
    this.#callbacks.set(name, this.#wrap(callback, preservesArgs));
    this.#resolved.delete(name);
  }

  find(name: string): TemplateFunction | undefined {
    const known = this.#resolved.get(name);
    if (known || this.#resolved.has(name)) return known;
    const found = this.#callbacks.get(name) ?? this.#plugin(name) ?? this.#builtIn(name);
    this.#resolved.set(name, found);
    return found;
  }

  #plugin(name: string): TemplateFunction | undefined {
    const plugin = member(this.#options.plugins?.functions, name);
    return typeof plugin === "function" ? this.#wrap(plugin as Callback, false) : undefined;
  }

  #builtIn(name: string): TemplateFunction | undefined {
    const { escape: mode = "original", encoding } = this.#options;
    const known = builtIn(name, { escape: mode, encoding, charset: this.#charset });
    const apply = known && runnable(known);
    return apply && { run: (args) => apply(args[0]), preservesArgs: false };
  }

  #wrap(callback: Callback, preservesArgs: boolean): TemplateFunction {
    return { run: (args) => printed(this.#options, callback(...args.map(toText))), preservesArgs };
  }
}
