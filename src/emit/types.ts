import type { Shape } from "../ir/index.ts";
import { isIdentifierName, string } from "./estree.ts";
import type { IndexEntry } from "./index-module.ts";

/** Deeper parts of the data are typed `unknown`. */
const DEEPEST = 12;

const quote = (text: string): string => string(text).raw ?? "";

/** The `.d.ts` of a template's module. */
export function emitTypes(shape: Shape, binary = false): string {
  const required = [...(shape.fields?.values() ?? [])].some((field) => field.required);
  const data = `data${required ? "" : "?"}: Data`;
  // A key that the template cannot read is refused, which is how a misspelt one is caught.
  const known = fieldsOf(shape, 0);
  const type = shape.type ?? (shape.open || !shape.fields?.size ? `Fields<${known}>` : known);
  const vocabulary = ["Collection", "Fields", "OneOrMany", "Printable"].filter((name) => type.includes(name));
  return `import type { ${["Bytes", ...vocabulary, "RenderOptions", "Template"].join(", ")} } from "ninelives/runtime";

export type Data = ${type};

export default function render(${data}, options?: RenderOptions): ${binary ? "Bytes" : "string"};
export function renderBytes(${data}, options?: RenderOptions): Bytes;
export function renderTo(data: Data, write: (bytes: Bytes) => void, options?: RenderOptions): void;
export const template: Template;
`;
}

function fieldsOf(shape: Shape, depth: number): string {
  const indent = "  ".repeat(depth);
  const lines = Array.from(shape.fields ?? [], ([name, field]) => {
    const key = isIdentifierName(name) ? name : quote(name);
    const type = typeOf(field, depth + 1);
    return `${indent}  readonly ${key}${field.required ? "" : "?"}: ${type};\n`;
  });
  return lines.length > 0 ? `{\n${lines.join("")}${indent}}` : "object";
}

function typeOf(shape: Shape, depth: number): string {
  if (depth > DEEPEST) return "unknown";
  const forms: string[] = [];
  if (shape.printed) forms.push("Printable");
  if (shape.fields) forms.push(`Fields<${fieldsOf(shape, depth)}>`);
  if (shape.items) forms.push(`${shape.container ?? "Collection"}<${typeOf(shape.items, depth)}>`);
  if (shape.type) forms.push(shape.type);
  return forms.length > 0 ? [...forms, ...(shape.converted ?? [])].join(" | ") : "unknown";
}

/** The `.d.ts` of a build's index. */
export function emitIndexTypes(entries: readonly IndexEntry[]): string {
  const templates = entries.map(({ name, specifier }) => `  ${quote(name)}: import(${quote(specifier)}).Data;\n`);
  const head = "<Name extends keyof Templates>(name: Name, data";
  return `import type { Bytes, RenderOptions, Template } from "ninelives/runtime";

/** The data of each template, by its name. */
export interface Templates {
${templates.join("")}}

export function render${head}?: Templates[Name], options?: RenderOptions): string;
export function renderBytes${head}?: Templates[Name], options?: RenderOptions): Bytes;
export function renderTo${head}: Templates[Name], write: (bytes: Bytes) => void, options?: RenderOptions): void;
export function find(name: string): Template | undefined;
`;
}
