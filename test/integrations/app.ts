import { mkdirSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { vi } from "vitest";
import { type Files, PACKAGE, project } from "../support/project.ts";

/** Two dialects, a static and a computed include, a plug-in, and a file in UTF-16. */
export const APP: Files = {
  "ninelives.config.json": JSON.stringify({
    root: ["theme", "views"],
    plugins: "./plugins.js",
    rules: [{ files: "views/mail/*.html", dialect: "cats" }],
  }),
  "plugins.js": `export const modifiers = {
  shout(text) {
    if (text === "boom") throw new Error("too loud");
    return text + "!";
  },
};`,
  "theme/README": "Files here replace those in views.",
  "views/page.tpl": '{include file="parts/head.tpl"}|{include file="cards/`$kind`.tpl"}',
  "views/parts/head.tpl": "<h1>\n{$title|shout}</h1>",
  "views/cards/cat.tpl": Buffer.from("\uFEFFchat é {$title}", "utf16le"),
  "views/mail/note.html": "(%name%)",
  "app.js": `import page, { renderBytes } from "./views/page.tpl";
import note from "./views/mail/note.html";
const [title = "A&B", kind = "cat"] = globalThis.process?.argv.slice(2) ?? [];
const data = { title, kind };
if (new TextDecoder().decode(renderBytes(data)) !== page(data)) throw new Error("the bytes differ");
console.log(page(data) + note({ records: [{ name: "Zoë" }] }));
`,
};

export const PAGE = "<h1>\nA&amp;B!</h1>|chat é A&amp;B(Zoë)\n";

/** A project that also has these packages installed. */
export function projectWith(packages: string[], files: Files) {
  const home = project(files);
  for (const name of packages) {
    mkdirSync(dirname(home.path(`node_modules/${name}`)), { recursive: true });
    symlinkSync(join(PACKAGE, "node_modules", name), home.path(`node_modules/${name}`));
  }
  return home;
}

export const eventually = (check: () => unknown) => vi.waitFor(check, { timeout: 30_000, interval: 100 });
