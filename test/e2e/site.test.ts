import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { serve } from "../site/support.ts";
import { openPage } from "../support/browser.ts";
import { PACKAGE, project } from "../support/project.ts";

const EXAMPLE = join(PACKAGE, "fixtures/site");

async function visit(url: string) {
  const { page, problems } = await openPage();
  await page.goto(url);
  const follow = (action: Promise<void>) => Promise.all([page.waitForEvent("load"), action]);
  return {
    page,
    problems,
    follow,
    click: (name: string) =>
      follow(
        page
          .getByRole("link", { name: new RegExp(`^${name}( [↑↓]|/)?$`) })
          .first()
          .click(),
      ),
    names: () => page.locator("tbody td:nth-child(3)").allTextContents(),
    status: () => page.getByRole("status").textContent(),
  };
}

async function pageAndSort({ page, click, names, status }) {
  await click("Elements");
  expect([(await names())[0], await status()]).toEqual(["Hydrogen", "1–12 of 54"]);
  await click("Next");
  expect([(await names())[0], await status()]).toEqual(["Aluminium", "13–24 of 54"]);
  await click("5");
  expect(await names()).toEqual(["Indium", "Tin", "Antimony", "Tellurium", "Iodine", "Xenon"]);
  await click("Atomic weight");
  await click("Descending");
  expect((await names()).slice(0, 3)).toEqual(["Xenon", "Tellurium", "Iodine"]);
  await click("Next");
  expect([(await names())[0], await status()]).toEqual(["Molybdenum", "13–24 of 54"]);

  await click("Blog");
  await click("2");
  await click("Post and play");
  expect(await page.locator(".post li").count()).toBe(3);
  await click("Files");
  await click("recipes");
  expect(await page.locator("tbody a").allTextContents()).toEqual(["flatbread.md"]);
  await click("Gallery");
  expect(await page.$$eval("figure img", (images) => images.map((image) => image.naturalWidth > 0))).toEqual([
    true,
    true,
    true,
  ]);
}

test("the example site pages, sorts and searches", async () => {
  const visitor = await visit((await serve(EXAMPLE)).origin);
  const { page, click, follow, names, status, problems } = visitor;
  await pageAndSort(visitor);
  await click("Elements");
  const search = async (text: string) => {
    await page.getByRole("searchbox").fill(text);
    await follow(page.getByRole("button", { name: "Search" }).click());
  };
  await search("NOBLE gas");
  await click("Name");
  expect(await names()).toEqual(["Argon", "Helium", "Krypton", "Neon", "Xenon"]);
  await search('"><b>');
  expect([await page.getByRole("searchbox").inputValue(), await status()]).toEqual(['"><b>', "0–0 of 0"]);
  await click("How this page is made");
  expect(await page.locator("h2").allTextContents()).toContain("Unresolved tokens");
  expect(problems).toEqual([]);
});

test("its export works straight from the disk", async () => {
  const { cli, path } = project();
  expect(cli(["export", EXAMPLE, "--out", "out"]).status).toBe(0);
  const visitor = await visit(pathToFileURL(path("out/index.html")).href);
  await pageAndSort(visitor);
  expect(visitor.problems).toEqual([]);
});
