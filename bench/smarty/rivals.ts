import { createRequire } from "node:module";
import { type Contender, contender } from "../harness/measure.ts";
import { type Files, scratchProject } from "../harness/ours.ts";
import { phpPeer } from "../harness/php.ts";

interface JSmartTemplate {
  fetch(data: unknown): string;
}

interface JSmart {
  new (source: string, options: { escapeHtml: boolean }): JSmartTemplate;
  readonly prototype: { getTemplate(name: string): string };
}

/** The other engines that read Smarty templates, with automatic escaping on. */
export function smartyRivals(files: Files, data: unknown): Contender[] {
  const entry = Object.keys(files)[0] ?? "";
  const JSmart: JSmart = createRequire(import.meta.url)("jsmart");
  JSmart.prototype.getTemplate = (name: string): string => `${files[name]}`;
  const page = new JSmart(`${files[entry]}`, { escapeHtml: true });
  const input = { root: scratchProject(files), entry, data };
  return [
    contender("jsmart", "peer", () => page.fetch(data)),
    ...phpPeer({ name: "PHP Smarty", script: "smarty.php", variable: "SMARTY_DIR", input }),
  ];
}
