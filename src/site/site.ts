import { realpathSync } from "node:fs";
import { posix } from "node:path";
import { TemplateError } from "../../runtime/errors.ts";
import { ROLES } from "../dialects/cats/page.ts";
import { statOf } from "../source/root.ts";
import { type Address, parseAddress, splitTarget, urlOf } from "./address.ts";
import { explain } from "./debug/explain.ts";
import { type Answer, contentAnswer, HTML, notFound, Refusal, statusAnswer, trimmed, type Visit } from "./exchange.ts";
import { type Freshness, Rounds } from "./freshness.ts";
import { KeptAnswers } from "./kept-answers.ts";
import { type PageOptions, Pages } from "./pages.ts";
import { isYes, Parameters } from "./parameters.ts";
import { Plugins } from "./plugins/index.ts";
import { Privacy } from "./privacy.ts";
import { type Rendering, render } from "./rendering.ts";
import { fileAnswer } from "./static-files.ts";

export interface SiteOptions extends PageOptions {
  /** The site's folder. */
  readonly root: string;
  /** Gets the fault behind each 500, of which the visitor sees nothing. By default it goes to standard error. */
  readonly onError?: ((error: unknown, target: string) => void) | undefined;
}

const NAME_FILES: readonly string[] = [...ROLES, "dir", "file"];

/** Everything between a request and its answer. The Node server, the `Request` handler and `export` all drive it. */
export class Site {
  readonly privacy: Privacy;
  readonly #rounds = new Rounds();
  readonly #pages: Pages;
  readonly #plugins: Plugins;
  readonly #onError: NonNullable<SiteOptions["onError"]>;
  readonly #warn: NonNullable<SiteOptions["onWarning"]>;
  readonly #kept = new KeptAnswers();

  /** `hidden` are the real paths of folders that do not count as part of the site. */
  constructor({ root, onError, onWarning, ...options }: SiteOptions, hidden: readonly string[] = []) {
    if (!statOf(root)?.isDirectory()) throw new TemplateError("not-found", `there is no folder "${root}"`);
    this.privacy = new Privacy(realpathSync.native(root), this.#rounds, hidden, options.encoding);
    const warn =
      onWarning ??
      ((warning: TemplateError): void => console.warn([warning.message, warning.hint ?? []].flat().join("; ")));
    this.#warn = warn;
    this.#pages = new Pages(this.privacy, this.#rounds, { ...options, onWarning: warn });
    this.#plugins = new Plugins({ ...options, privacy: this.privacy, rounds: this.#rounds, warn });
    this.#onError = onError ?? ((error, target): void => console.error(`${target}:`, error));
  }

  /** Call it after requests have arrived and before they are answered: files are then looked at afresh. */
  beginRound(): void {
    this.#rounds.begin();
  }

  /** Never fails, and is synchronous where the answer is at hand. */
  answer(visit: Visit): Answer | Promise<Answer> {
    if (visit.method !== "GET" && visit.method !== "HEAD") {
      return statusAnswer(405, "This site only serves pages.", { allow: "GET, HEAD" });
    }
    try {
      const kept = this.#kept.get(visit.target);
      if (kept) return trimmed(kept, visit);
    } catch (error) {
      return this.#failure(error, visit);
    }
    return this.#route(visit)
      .catch((error: unknown) => this.#failure(error, visit))
      .then((answer) => trimmed(answer, visit));
  }

  parametersOf({ name, query }: Address): Parameters {
    return new Parameters(name, this.#pages.configuration(name), query);
  }

  /** Gathers a folder's page. Undefined where the folder has no template. */
  async prepare(address: Address, visit: Visit): Promise<Preparation | undefined> {
    const started = performance.now();
    const parameters = this.parametersOf(address);
    const { value: page, files } = this.#pages.page(parameters);
    if (!page) return undefined;
    const compiled = performance.now();
    const found = await this.#plugins.run(parameters);
    const timers = { templates: compiled - started, plugin: performance.now() - compiled };
    // Records that a visitor chose need not fit the templates.
    if (found.records && !parameters.isChosen("plugin"))
      for (const doubt of page.fields.doubts(found.records)) this.#warn(doubt);
    // A file that a query chose must pass the privacy rules again each time.
    const choosesFiles = NAME_FILES.some((parameter) => parameters.isChosen(parameter));
    const repeats = !page.varies && !choosesFiles && !/^\s*r/i.test(parameters.get("sort") ?? "");
    const sources = repeats && found.sources ? [files, ...found.sources] : undefined;
    return { visit, parameters, page, records: found.records, timers, sources };
  }

  close(): Promise<void> {
    return this.#plugins.close();
  }

  async #route(visit: Visit): Promise<Answer> {
    const address = parseAddress(visit.target);
    const found = address && this.privacy.find(address.name);
    if (!found || (address.isPage && found.stats.isFile())) throw notFound();
    if (found.stats.isFile()) return fileAnswer(found, visit);
    if (!address.isPage) {
      const location = urlOf(found.name, true) + visit.target.slice(splitTarget(visit.target)[0].length);
      return statusAnswer(301, location, { location });
    }

    const prepared = await this.prepare(address, visit);
    if (!prepared) {
      const index = this.privacy.find(posix.join(found.name, "index.html"));
      if (!index?.stats.isFile()) throw notFound();
      return fileAnswer(index, visit);
    }
    if (isYes(address.query.get("debug")) && isYes(prepared.parameters.stored("debug")?.value))
      return explain(prepared);
    const answer = contentAnswer(HTML, render(prepared));
    if (prepared.sources) this.#kept.offer(visit.target, answer, prepared.sources);
    return answer;
  }

  #failure(error: unknown, { target }: Visit): Answer {
    if (error instanceof Refusal) return statusAnswer(error.status, error.message);
    this.#onError(error, target);
    return statusAnswer(500, "This page could not be made. The cause is in the site's log.");
  }
}

interface Preparation extends Rendering {
  /** Where the page depends on nothing else, the files that it is made from. */
  readonly sources: readonly Freshness[] | undefined;
}
