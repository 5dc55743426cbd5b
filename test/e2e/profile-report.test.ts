import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { openPage } from "../support/browser.ts";
import { project } from "../support/project.ts";

test("in the report, a frame is as wide as its share and leads to its line", async () => {
  const home = project({
    "page.tpl": '<h1>Words</h1>\n{for $n = 1 to 20}{include file="part.tpl"}{/for}',
    "part.tpl": `${"<p>cold</p>\n".repeat(30)}{$text|wordwrap:7|count_characters}`,
    "data.json": JSON.stringify({ text: "some words ".repeat(500) }),
  });
  expect(home.cli("profile page.tpl --data data.json --seconds 0.5 --html".split(" ")).status).toBe(0);
  const { page, problems } = await openPage();
  await page.goto(pathToFileURL(home.path("profile.html")).href);

  const frame = page.locator("a.tag", { hasText: "wordwrap" });
  const share = Number.parseFloat(await frame.locator("small").textContent()) / 100;
  const [part, whole] = await Promise.all([frame.boundingBox(), page.locator(".flame").boundingBox()]);
  expect(part.width / whole.width).toBeCloseTo(share, 1);
  await frame.click();
  expect(await page.locator(":target code").textContent()).toBe("{$text|wordwrap:7|count_characters}");
  expect(await page.locator("summary").allTextContents()).toEqual(["21 more lines"]);

  await page.setViewportSize({ width: 380, height: 700 });
  expect(await page.evaluate("document.documentElement.scrollWidth")).toBeLessThanOrEqual(380);
  expect(problems).toEqual([]);
});
