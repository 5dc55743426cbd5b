const RESERVED: ReadonlySet<string> = new Set(
  `await break case catch class const continue debugger default delete do else enum export extends false finally for
   function if implements import in instanceof interface let new null package private protected public return static
   super switch this throw true try typeof var void while with yield arguments eval async of
   undefined NaN Infinity Map Object RegExp
   out at tag error settings template render renderBytes renderTo plugins find imports includes`.split(/\s+/),
);

function asName(text: string): string {
  return text
    .slice(0, 40)
    .replace(/[^\w$]+/g, "_")
    .replace(/^(?=\d|$)/, "_");
}

function numbered(base: string, count: number): string {
  return count === 1 ? base : `${base}${/\d$/.test(base) ? "_" : ""}${count}`;
}

/** Hands out identifiers that are unique in a module and as close as can be to the names that the template uses. */
export class Names {
  readonly #module: Names | undefined;
  readonly #own = new Set<string>();
  /** The names of the module's functions' locals, which a later module-level name must not be hidden by. */
  readonly #inner = new Set<string>();
  readonly #counts = new Map<string, number>();

  /** With `module`, the names of one function in it. */
  constructor(module?: Names) {
    this.#module = module;
  }

  fresh(wanted: string): string {
    const base = this.#counts.has(wanted) ? wanted : asName(wanted);
    let count = this.#counts.get(base) ?? 1;
    let name = numbered(base, count);
    while (this.#isTaken(name)) name = numbered(base, ++count);
    this.#counts.set(base, count + 1);
    this.#own.add(name);
    if (this.#module) this.#module.#inner.add(name);
    return name;
  }

  #isTaken(name: string): boolean {
    if (RESERVED.has(name) || this.#own.has(name)) return true;
    return this.#module ? this.#module.#own.has(name) : this.#inner.has(name);
  }
}
