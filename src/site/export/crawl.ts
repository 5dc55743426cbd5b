import { isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";
import { posix } from "node:path";
import { parseQuery } from "../../../runtime/cats/query.ts";
import { selectRecords } from "../../../runtime/cats/record-set.ts";
import { TemplateError } from "../../../runtime/errors.ts";
import { INI_NAME } from "../../dialects/cats/configuration.ts";
import { statOf } from "../../source/root.ts";
import { type Address, parseAddress, urlOf } from "../address.ts";
import { Refusal } from "../exchange.ts";
import type { SiteFile } from "../privacy.ts";
import { type Rendering, render } from "../rendering.ts";
import type { Site } from "../site.ts";
import { mediaType } from "../static-files.ts";
import { type Relink, relinkCss, relinkHtml } from "./links.ts";
import { canonical, fileNameOf, targetOf } from "./names.ts";
import type { Output } from "./output.ts";

/** Stands for the site while its links are resolved. Nothing is fetched from it. */
const ORIGIN = "http://site.invalid";

const RELINKERS: ReadonlyMap<string, typeof relinkHtml> = new Map([
  ["text/html", relinkHtml],
  ["text/css", relinkCss],
]);

interface Wanted {
  readonly address: Address;
  /** The file that links to it. A folder that nothing links to may be no page at all. */
  readonly from: string | undefined;
}

/** Writes every folder's page, every slice, every page that those link to, and the public files. */
export class Crawl {
  pages = 0;
  readonly #site: Site;
  readonly #output: Output;
  readonly #maxPages: number;
  readonly #warn: (message: string) => void;
  /** By the name of the file that each becomes. */
  readonly #wanted = new Map<string, Wanted>();
  readonly #queue: string[] = [];
  readonly #templates = new Set<string>();
  readonly #linked = new Map<string, SiteFile>();

  constructor(site: Site, output: Output, maxPages: number, warn: (message: string) => void) {
    this.#site = site;
    this.#output = output;
    this.#maxPages = maxPages;
    this.#warn = warn;
  }

  async run(): Promise<void> {
    const entries = this.#walk(".", []);
    const folders = [".", ...entries.filter(({ stats }) => stats.isDirectory()).map(({ name }) => name)];
    for (const name of folders.filter((folder) => this.#hasIni(folder)))
      this.#want({ name, isPage: true, query: new Map() });
    await this.#writePages();
    for (const name of folders) this.#want({ name, isPage: true, query: new Map() });
    await this.#writePages();
    for (const file of entries) {
      if (file.stats.isFile() && !this.#templates.has(file.name)) this.#linked.set(file.name, file);
    }
    // Files may link to further pages, and those to further files.
    for (const file of this.#linked.values()) {
      this.#writeFile(file);
      await this.#writePages();
    }
  }

  /** `above` are the real paths of the folders on the way, to which a link may lead back. */
  #walk(folder: string, above: readonly string[]): SiteFile[] {
    const way = [...above, this.#site.privacy.find(folder)?.path ?? ""];
    return this.#site.privacy
      .list(folder)
      .filter(({ path }) => !way.includes(path))
      .flatMap((entry) => (entry.stats.isDirectory() ? [entry, ...this.#walk(entry.name, way)] : [entry]));
  }

  #hasIni(folder: string): boolean {
    return statOf(posix.join(this.#site.privacy.root, folder, INI_NAME)) !== undefined;
  }

  /** Returns the name of the page's file. */
  #want(given: Address, from?: string): string {
    const address = given.query.size > 0 ? canonical(this.#site.parametersOf(given)) : given;
    const name = fileNameOf(address);
    if (this.#wanted.has(name)) return name;
    if (this.#wanted.size >= this.#maxPages) {
      const reason = `the site has more than ${this.#maxPages} pages; the next is ${targetOf(address)}`;
      throw new TemplateError("limit", reason, "raise --max-pages, unless its links go on without end");
    }
    this.#wanted.set(name, { address, from });
    this.#queue.push(name);
    return name;
  }

  async #writePages(): Promise<void> {
    for (let name = this.#queue.shift(); name !== undefined; name = this.#queue.shift()) {
      const { address, from } = this.#wanted.get(name) as Wanted;
      try {
        await this.#writePage(name, address, from);
      } catch (error) {
        const isOptional = from === undefined && !this.#hasIni(address.name);
        if (!(error instanceof Refusal) && !isOptional) throw error;
        const what = from === undefined ? "left out" : `${from} has a broken link to`;
        this.#warn(`${what} ${targetOf(address)}: ${error instanceof Error ? error.message : error}`);
      }
    }
  }

  async #writePage(name: string, address: Address, from: string | undefined): Promise<void> {
    const target = targetOf(address);
    const rendering = await this.#site.prepare(address, { method: "GET", target, header: () => undefined });
    if (!rendering) {
      if (from !== undefined && !this.#site.privacy.find(name)) throw new Refusal(404, "the folder has no page");
      return;
    }
    for (const template of rendering.page.templates.values()) this.#templates.add(template.name);
    const html = Buffer.from(render(rendering)).toString();
    if (/<form\b/i.test(html)) this.#warn(`${urlOf(address.name, true)} has a form, which needs a server to work`);
    this.#output.write(name, relinkHtml(html, this.#relinker(name, target)));
    this.pages++;
    for (const limit of slicesOf(rendering))
      this.#want({ ...address, query: new Map(address.query).set("limit", limit) }, name);
  }

  #writeFile({ name, path }: SiteFile): void {
    const relink = RELINKERS.get(mediaType(name));
    if (this.#output.has(name)) this.#warn(`left out the file ${name}: a page has its name`);
    else if (!relink) this.#output.copy(name, path);
    else {
      const bytes = readFileSync(path);
      // Latin-1 carries the bytes of any other code page through unchanged.
      const encoding = isUtf8(bytes) ? "utf8" : "latin1";
      const text = relink(bytes.toString(encoding), this.#relinker(name, urlOf(name)));
      this.#output.write(name, Buffer.from(text, encoding));
    }
  }

  /** Links become relative, so that the export works from a disk and under any path. */
  #relinker(from: string, base: string): Relink {
    return (link) => {
      const url = !link.startsWith("#") && URL.canParse(link, ORIGIN + base) ? new URL(link, ORIGIN + base) : undefined;
      if (url?.origin !== ORIGIN) return undefined;
      try {
        const address = parseAddress(url.pathname + url.search);
        const found = address && this.#site.privacy.find(address.name);
        if (!found) throw new Refusal(404, "there is no such public file");
        if (found.stats.isFile()) this.#linked.set(found.name, found);
        const name = found.stats.isFile() ? found.name : this.#want(address, from);
        return urlOf(posix.relative(posix.join("/", from, ".."), `/${name}`)).slice(1) + url.hash;
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        this.#warn(`${from} has a broken link to ${link}: ${error.message}`);
        return undefined;
      }
    };
  }
}

/** The `limit` of each slice, where this is the first. A template need not link to them all. */
function slicesOf({ parameters, records }: Rendering): string[] {
  const query = parseQuery((name) => parameters.get(name)?.trim() ?? "");
  const { offset, count } = query;
  if (!records || !count || offset > 0) return [];
  const { match } = selectRecords(records, query, false, { search: 0, sort: 0 }).counts();
  return Array.from({ length: Math.ceil(match / count) }, (_, slice) => `${slice * count},${count}`);
}
