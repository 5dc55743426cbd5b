import type { ParameterSet, TbsOptions } from "./options.ts";

// What the `TinyButStrong` class asks of the front end. It is plain JSON, and the key of the compiled template.
// The data of such a template is a list with a `StepData` for each step.

export interface Step {
  /** "auto" is `onload`, `onshow`, `var` or a `cond` block. "text" replaces a block with a string. */
  readonly kind: "auto" | "field" | "block" | "text";
  readonly name: string;
  /** False for no conversion, or the name of a function that does it. */
  readonly converter?: false | string | undefined;
  readonly charset?: string | undefined;
  readonly protect?: boolean | undefined;
  readonly defaults?: ParameterSet | undefined;
  /** The value is a function of each field's subname. */
  readonly computed?: boolean | undefined;
}

export interface StepData {
  readonly value?: unknown;
  readonly variables: unknown;
}

/** A change to the template's text. Edits apply in order, before any step. */
export type Edit =
  | { readonly kind: "append"; readonly file: string; readonly firstStep: number }
  | { readonly kind: "block"; readonly name: string; readonly text: string }
  | { readonly kind: "fields"; readonly tags: readonly (readonly [name: string, text: string])[] }
  | { readonly kind: "remove"; readonly name: string };

export interface Script {
  readonly options: TbsOptions & { readonly delimiters?: readonly [string, string] | undefined };
  readonly steps: readonly Step[];
  readonly edits: readonly Edit[];
  /** The files that `onload` tags with a computed name came to, by the tag's text. Null leaves it to the render. */
  readonly files: readonly (readonly [tag: string, file: string | null])[];
}
