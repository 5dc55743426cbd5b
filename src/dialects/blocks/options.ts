import { TemplateError } from "../../../runtime/errors.ts";

export type Unknowns = "remove" | "keep" | "comment";

export interface BlocksOptions {
  /** What becomes of a placeholder that nothing sets. "remove" by default. */
  readonly unknowns?: Unknowns | undefined;
  /** What Sigma's `e` takes text to be: "utf-8" or, by default under `escape: "original"`, "iso-8859-1". */
  readonly charset?: string | undefined;
}

export function checkUnknowns(unknowns: unknown = "remove"): Unknowns {
  if (unknowns === "remove" || unknowns === "keep" || unknowns === "comment") return unknowns;
  throw new TemplateError("bad-option", `unknowns must be one of remove, keep, comment, not "${unknowns}"`);
}

/** What stands for an unknown placeholder, given its text and the name in it. */
export function unknownText(unknowns: Unknowns, text: string, name: string): string {
  if (unknowns === "comment") return `<!-- Template variable ${name} undefined -->`;
  return unknowns === "keep" ? text : "";
}
