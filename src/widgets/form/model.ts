import type { Raw } from "../../../runtime/raw.ts";
import type { Draw } from "../templates.ts";
import type { Fields } from "./fields.ts";
import type { Input } from "./input.ts";
import type { Validation } from "./validation.ts";
import type { FormViews } from "./views.ts";

/** A form as the renderers read it. */
export interface Model {
  readonly fields: Fields;
  readonly input: Input;
  readonly validation: Validation;
  readonly draw: Draw<FormViews>;
  /** Of the `<form>` tag. */
  readonly attributes: Raw;
  readonly requiredNote: Raw;
  /** Whether the form was frozen as a whole. */
  readonly isFrozen: boolean;
}

export function hasRequired({ fields, validation }: Model): boolean {
  return fields.top.some((field) => validation.isRequired(field));
}
