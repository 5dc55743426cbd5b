import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import esbuildPlugin from "ninelives/esbuild";
import vitePlugin from "ninelives/vite";
import * as vite from "vite";
import { expect, onTestFinished, test } from "vitest";
import { APP, eventually } from "../integrations/app.ts";
import { openPage } from "../support/browser.ts";
import { PACKAGE, project } from "../support/project.ts";

test("a one-loop page bundles to 3 KB and renders under a policy without unsafe-eval", async () => {
  const home = project({
    "list.tpl": '<ul>{foreach $cats as $cat}<li id="{$cat.id}">{$cat.name}</li>{/foreach}</ul>',
    "app.js": `import render from "./list.tpl";
document.body.innerHTML = render({ cats: [{ id: 1, name: "<b>Tom</b>" }, { id: 2, name: "Zoë" }] });`,
  });
  const options = { bundle: true, minify: true, format: "esm", plugins: [esbuildPlugin()] } as const;
  await build({ ...options, absWorkingDir: home.folder, entryPoints: ["app.js"], outfile: "bundle.js" });
  const bundle = readFileSync(home.path("bundle.js"));
  expect(gzipSync(bundle).length).toBeLessThanOrEqual(3072);

  const scripts = {
    "/bundle.js": bundle,
    "/probe.js": 'try { new Function(""); } catch (error) { document.title = error.name; }',
  };
  const html = '<!doctype html><script type="module" src="/bundle.js"></script><script src="/probe.js"></script><body>';
  const server = createServer(({ url }, response) => {
    const type = scripts[url] ? "text/javascript" : "text/html";
    response.writeHead(200, {
      "content-type": `${type}; charset=utf-8`,
      "content-security-policy": "default-src 'self'",
    });
    response.end(scripts[url] ?? html);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => void server.close());

  const { page } = await openPage();
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  expect(await page.title()).toBe("EvalError");
  expect(await page.locator("li").allTextContents()).toEqual(["<b>Tom</b>", "Zoë"]);
});

const SITE = {
  ...APP,
  "index.html": '<!doctype html><meta charset="utf-8"><body><script type="module" src="/main.js"></script>',
  "main.js": `import page from "./views/page.tpl";
import note from "./views/mail/note.html";
import source from "./views/page.tpl?raw";
const kind = location.hash.slice(1) || "cat";
document.body.innerHTML = page({ title: "A&B", kind }) + note({ records: [{ name: source.slice(0, 8) }] });`,
};

const viteOptions = (root: string) => ({ root, configFile: false, logLevel: "silent", plugins: [vitePlugin()] });

test("Vite's dev server reloads the page for whatever a template was made from", async () => {
  const home = project(SITE);
  const server = await vite.createServer({
    ...viteOptions(home.folder),
    server: { host: "127.0.0.1", port: 0, fs: { allow: [home.folder, PACKAGE] } },
  });
  onTestFinished(() => server.close());
  await server.listen();
  const { page, problems } = await openPage();
  const shows = (text: string, selector = "body") =>
    eventually(async () => expect(await page.textContent(selector)).toContain(text));
  await page.goto(server.resolvedUrls.local[0]);
  await shows("A&B!|chat é A&B({include)");
  expect(problems).toEqual([]);

  home.write({ "views/parts/head.tpl": "changed" });
  await shows("changed|");
  home.write({ "theme/parts/head.tpl": "themed" });
  await shows("themed|");

  await page.evaluate('location.hash = "dog"');
  home.write({ "views/cards/dog.tpl": "chien" });
  await shows("|chien");

  home.write({ "theme/parts/head.tpl": '{include file="late.tpl"}' });
  await shows("late.tpl", "vite-error-overlay .message");
  home.write({ "views/late.tpl": "found" });
  await shows("found|");
});

test("Vite builds a site whose index.html stays a page, though the dialect takes .html files", async () => {
  const home = project({
    "ninelives.config.json": '{ "dialect": "cats" }',
    "index.html": SITE["index.html"],
    "note.html": "(%name%)",
    "main.js": 'import note from "./note.html"; document.body.append(note({ records: [{ name: "Zoë" }] }));',
  });
  await vite.build(viteOptions(home.folder));
  const server = await vite.preview({ ...viteOptions(home.folder), preview: { host: "127.0.0.1", port: 0 } });
  onTestFinished(() => server.close());
  const { page, problems } = await openPage();
  await page.goto(server.resolvedUrls.local[0]);
  expect(await page.textContent("body")).toContain("(Zoë)");
  expect(problems).toEqual([]);
});
