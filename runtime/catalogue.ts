import { TemplateError } from "./errors.ts";
import type { Template } from "./template.ts";

// What the index.js of a build is made of.

/** Resolves `.` and `..`, so that `./a/../b.tpl` finds `b.tpl`. A name that leaves the root finds nothing. */
export function normalName(name: string): string {
  if (!/^\.|\/[./]/.test(name)) return name;
  const parts: string[] = [];
  for (const part of name.split("/")) {
    if (part === ".." && parts.length > 0 && parts.at(-1) !== "..") parts.pop();
    else if (part !== "." && part !== "") parts.push(part);
  }
  return parts.join("/");
}

export function pickTemplate(find: (name: string) => Template | undefined, name: string): Template {
  const template = find(name);
  if (template) return template;
  throw new TemplateError("not-found", `this build has no template "${name}"`);
}
