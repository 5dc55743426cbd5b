import type { Span } from "../../source/source.ts";
import type { Code } from "./passage.ts";

/** What is left of a page once its files, fields, tags and menus are in place. */
export type Node =
  | { readonly kind: "text"; readonly span: Span; readonly text: string }
  /** A field that the data fills, or else `fallback`. */
  | { readonly kind: "field"; readonly span: Span; readonly name: string; readonly fallback: string }
  | { readonly kind: "code"; readonly code: Code }
  | { readonly kind: "date"; readonly span: Span; readonly format: string; readonly date: Date | undefined }
  | { readonly kind: "remote"; readonly span: Span; readonly url: string };
