import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type Browser, chromium, type Page } from "playwright-core";
import { onTestFinished } from "vitest";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];

// The browser talks to the test's own server and to nothing else.
const FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

function findChromium(): string {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const found =
    process.env.CHROMIUM ?? NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  if (!found) throw new Error("these tests need Chromium: put it on PATH, or set CHROMIUM to its path");
  return found;
}

/** For `beforeAll`, where a file's tests share one browser. The caller closes it. */
export function launchBrowser(): Promise<Browser> {
  return chromium.launch({ executablePath: findChromium(), args: FLAGS });
}

/**
 * A page that closes when the test ends, in `browser` or in one of its own.
 * `problems` gathers uncaught errors and what the console reports as errors, failed requests among them.
 */
export async function openPage(browser?: Browser): Promise<{ page: Page; problems: string[] }> {
  const owner = browser ?? (await launchBrowser());
  const page = await owner.newPage();
  onTestFinished(() => (browser ? page.close() : owner.close()));
  const problems: string[] = [];
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("console", (message) => {
    const { url } = message.location();
    if (message.type() === "error" && !url.endsWith("/favicon.ico")) problems.push(`${message.text()} ${url}`.trim());
  });
  return { page, problems };
}
