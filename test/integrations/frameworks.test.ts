import { readFileSync } from "node:fs";
import { join } from "node:path";
import express from "express";
import ninelives, { sendBytes, type ViewOptions } from "ninelives/express";
import { describe, expect, onTestFinished, test } from "vitest";
import { PACKAGE, project } from "../support/project.ts";
import { projectWith } from "./app.ts";

async function listen(app: express.Express) {
  const server = await new Promise((resolve) => {
    const started = app.listen(0, "127.0.0.1", () => resolve(started));
  });
  onTestFinished(() => void server.close());
  return (path: string) => fetch(`http://127.0.0.1:${server.address().port}${path}`);
}

describe("the recipes in docs/frameworks.md", () => {
  const page = readFileSync(join(PACKAGE, "docs/frameworks.md"), "utf8");
  const fences = page.matchAll(/^```\S+ file=(\S+)\n([\s\S]*?)^```$/gm);
  const files = Object.fromEntries(Array.from(fences, ([, name, body]) => [name, body]));
  const body = "<title>Tom &amp; Jerry</title>\n<main><p>Tom &amp; Jerry costs €4.50</p>\n</main>\n";
  const type = expect.stringMatching(/^text\/html; charset=utf-8$/i);
  const path = "/items/Tom%20%26%20Jerry";
  const load = async (name: string) => {
    const home = projectWith([name], files);
    expect(home.cli(["build"]).status).toBe(0);
    return { ...home, app: (await home.import(`${name}.js`)).app };
  };

  test("Express", async () => {
    const { app, ...home } = await load("express");
    const response = await (await listen(app.set("views", home.path("views"))))(path);
    expect([response.headers.get("content-type"), await response.text()]).toEqual([type, body]);
  });

  test("Fastify", async () => {
    const response = await (await load("fastify")).app.inject(path);
    expect([response.headers["content-type"], response.body]).toEqual([type, body]);
  });

  test("Hono", async () => {
    const response = await (await load("hono")).app.request(path);
    expect([response.headers.get("content-type"), await response.text()]).toEqual([type, body]);
  });
});

describe("the Express view engine", () => {
  async function serve(options: ViewOptions, setUp = (_app: express.Express) => {}) {
    const home = project({
      "views/page.tpl": "{$site}:{$name}",
      "views/layout.tpl": "[{$body}]",
      "views/broken.tpl": "\n{1 / $zero}",
      "views/greeting.tpl": "{$name|greet}",
    });
    const app = express().engine("tpl", ninelives(options)).set("view engine", "tpl").set("views", home.path("views"));
    const sent: unknown[] = [];
    app.locals.site = "é";
    app.use((_request, response, next) => {
      const send = response.send.bind(response);
      response.send = (body) => sent.push(body) && send(body);
      next();
    });
    setUp(app);
    app.get("/:view", (request, response) => response.render(request.params.view, { zero: 0, ...request.query }));
    app.use((error, _request, response, _next) => response.status(500).end(error.message));
    const get = await listen(app);
    return { ...home, sent, get, text: async (path: string) => (await get(path)).text() };
  }

  test("gives a string, with locals and a layout that is escaped once", async () => {
    const { text, sent } = await serve({ layout: "layout.tpl" });
    expect(await text("/page?name=<b>")).toBe("[é:&lt;b&gt;]");
    expect(typeof sent[0]).toBe("string");
  });

  test("under sendBytes it sends bytes with the headers of a string, and a callback still gets a string", async () => {
    const { get, text, sent } = await serve({}, (app) => {
      app.use(sendBytes);
      app.get("/xml", (_, response) => response.type("xml").render("page"));
      app.get("/callback", (_, response) => response.render("page", (_error, page) => response.end(typeof page)));
    });
    const response = await get("/page?name=a");
    expect([response.headers.get("content-type"), await response.text()]).toEqual(["text/html; charset=utf-8", "é:a"]);
    expect(Buffer.isBuffer(sent[0])).toBe(true);
    expect((await get("/xml")).headers.get("content-type")).toBe("application/xml; charset=utf-8");
    expect(await text("/callback")).toBe("string");
    expect(await text("/broken")).toMatch(/^broken\.tpl:2:1: /);
  });

  test("the layout and the render options can depend on the request", async () => {
    const { text } = await serve({
      plugins: { modifiers: { greet: () => "?" } },
      layout: (view, { bare }) => (bare || view === "greeting.tpl" ? undefined : "layout.tpl"),
      renderOptions: ({ word }) => ({ plugins: { modifiers: { greet: (name) => `${word} ${name}` } } }),
    });
    expect(await Promise.all(["/page", "/page?bare=1", "/greeting?word=Hola&name=Ana"].map(text))).toEqual([
      "[é:]",
      "é:",
      "Hola Ana",
    ]);
  });

  test("data cannot choose the layout or the root", async () => {
    const { text } = await serve({ layout: "layout.tpl" }, (app) =>
      app.get("/spread", (_, response) => response.render("page", { layout: "broken.tpl", settings: { views: "/" } })),
    );
    expect(await text("/spread")).toBe("[é:]");
  });

  test.each([
    [false, "new"],
    [true, "é:"],
  ])("with `view cache` %s, an edited view gives %s", async (cache, expected) => {
    const { text, write } = await serve({}, (app) => app.set("view cache", cache));
    await text("/page");
    write({ "views/page.tpl": "new" });
    expect(await text("/page")).toBe(expected);
  });
});
