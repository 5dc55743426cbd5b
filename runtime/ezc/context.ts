import { currentRender } from "../render.ts";

/** The `context` option of an eZ Components template. */
export interface EzcContext {
  /** Takes the values of the template's `{return}`. */
  readonly receive?: Record<string, unknown> | Map<string, unknown>;
  /** Gives the translation of a `{tr}`, with its `%` marks still in it, or undefined to keep the text. */
  readonly translate?: (text: string, context: string, comment: string | undefined) => string | undefined;
  /** What `get_constant` and `is_constant` know, beside PHP's own. */
  readonly constants?: Readonly<Record<string, unknown>>;
}

/** Key by key, so that a call which asks for results keeps its engine's translator. */
export function fromContext<Name extends keyof EzcContext>(name: Name): EzcContext[Name] {
  const { options, settings } = currentRender();
  return (options?.context as EzcContext | undefined)?.[name] ?? (settings.context as EzcContext | undefined)?.[name];
}
