import { mkdirSync, realpathSync, rmSync } from "node:fs";
import { TemplateError } from "../../../runtime/errors.ts";
import { isInside, statOf } from "../../source/root.ts";
import { Site, type SiteOptions } from "../site.ts";
import { Crawl } from "./crawl.ts";
import { Output } from "./output.ts";

export interface ExportOptions extends SiteOptions {
  readonly outDir: string;
  /** Stops links that lead on without end. */
  readonly maxPages: number;
}

export interface ExportResult {
  readonly pages: number;
  readonly files: number;
  readonly warnings: readonly string[];
}

/** Writes a site as static files. After a fault, `outDir` is as it was. */
export async function exportSite({ outDir, maxPages, ...options }: ExportOptions): Promise<ExportResult> {
  if (statOf(outDir) && statOf(options.root) && isInside(realpathSync(outDir), realpathSync(options.root))) {
    throw new TemplateError("bad-option", `"${outDir}" holds the site itself`, "choose another folder for --out");
  }
  const created = mkdirSync(outDir, { recursive: true });
  const folder = realpathSync.native(outDir);
  const output = new Output(folder);
  const warnings = new Set<string>();
  // Folders that share a template or a `cats.ini` would each report its doubts.
  const doubts = new Set<string>();
  const onWarning = (warning: TemplateError): void => {
    if (!doubts.has(warning.message)) options.onWarning?.(warning);
    doubts.add(warning.message);
  };
  let site: Site | undefined;
  try {
    site = new Site({ ...options, onWarning }, [folder]);
    const crawl = new Crawl(site, output, maxPages, (message) => warnings.add(message));
    await crawl.run();
    output.publish();
    return { pages: crawl.pages, files: output.count - crawl.pages, warnings: [...warnings] };
  } catch (error) {
    if (created) rmSync(created, { recursive: true, force: true });
    throw error;
  } finally {
    output.discardDraft();
    await site?.close();
  }
}
