import { escapedOperand } from "../markup.ts";
import { Raw } from "../raw.ts";

// PHP code builds its markup in variables. Under `escape: "html"` such a string is carried in two forms, so that the code
// sees its true text and the page gets it with only the data escaped.

class Markup extends Raw {
  readonly #page: string;

  constructor(text: string, page: string) {
    super(text);
    this.#page = page;
  }

  /** Static, because a template must not find it as a member. */
  static pageOf(markup: Markup): string {
    return markup.#page;
  }
}

/** What to print for a value. */
export function markupOf(value: unknown): unknown {
  return value instanceof Markup ? new Raw(Markup.pageOf(value)) : value;
}

/** Runs a function that only joins or repeats its arguments, once on their text and once on their escaped form. */
export function keepingMarkup(join: (...args: unknown[]) => string, ...args: unknown[]): unknown {
  return new Markup(join(...args), join(...args.map((operand) => escapedOperand(operand, markupOf))));
}
