import { once } from "node:events";
import type { AddressInfo } from "node:net";
import type { Browser, Page } from "playwright-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { createApp } from "../../fixtures/widgets/app.js";
import { launchBrowser, openPage } from "../support/browser.ts";

const server = createApp();
let browser: Browser;
let origin: string;

beforeAll(async () => {
  await once(server.listen(0, "127.0.0.1"), "listening");
  origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  browser = await launchBrowser();
});

afterAll(async () => {
  await browser?.close();
  server.close();
});

async function follow(page: Page, role: "button" | "link", name: string) {
  await Promise.all([page.waitForEvent("load"), page.getByRole(role, { name, exact: true }).click()]);
}

test("a form is submitted wrongly, keeps its values, is corrected and freezes", async () => {
  const { page, problems } = await openPage(browser);
  await page.goto(`${origin}/join`);
  const name = page.getByRole("textbox", { name: "Name" });
  const story = 'She said "<b>miaow</b>"\n& left';
  await page.getByLabel("E-mail").fill("kit at home");
  await page.getByLabel("Invitation code").fill("a1");
  await page.getByLabel("Password").fill("one");
  await page.getByLabel("Once more").fill("two");
  await page.getByRole("group", { name: "Born" }).getByLabel("month").selectOption("March");
  await page.getByLabel("Likes").selectOption(["Naps", "Fish & chips"]);
  await page.getByLabel("Area").fill("030");
  await page.getByLabel("Story").fill(story);
  await page.getByLabel("Send me news").uncheck();
  await page.getByLabel("Photo").setInputFiles({ name: "big.png", mimeType: "image/png", buffer: Buffer.alloc(1001) });

  const refused = await page.locator("input:invalid").evaluateAll((inputs) => inputs.map((input) => input.name));
  expect(refused).toEqual(["name", "email", "code", "plan", "plan"]);
  await page.locator("form").evaluate((form) => form.setAttribute("novalidate", ""));
  await follow(page, "button", "Join");

  expect(await page.getByRole("alert").getByRole("link").allTextContents()).toEqual([
    "Enter your name",
    "Enter an address such as kit@example.org",
    "Two capitals, then digits",
    "The passwords differ",
    "Choose a plan",
    "The file is larger than 1000 bytes",
  ]);
  expect(await page.getByLabel("E-mail").inputValue()).toBe("kit at home");
  expect(await page.getByLabel("Story").inputValue()).toBe(story);
  expect(await page.getByLabel("Password").inputValue()).toBe("");
  expect(await page.getByLabel("Send me news").isChecked()).toBe(false);
  expect(await page.getByLabel("Likes").locator(":checked").allTextContents()).toEqual(["Naps", "Fish & chips"]);
  const description = await page.getByLabel("E-mail").evaluate((input) =>
    input
      .getAttribute("aria-describedby")
      .split(" ")
      .map((id) => document.getElementById(id).textContent),
  );
  expect(description).toEqual(["We write once a month", "Enter an address such as kit@example.org"]);
  expect(await page.locator("form").ariaSnapshot()).not.toMatch(/- (textbox|combobox|listbox|checkbox|radio)(?! ")/);

  await page.getByRole("link", { name: "Enter your name" }).click();
  await page.keyboard.type("Taken");
  await page.getByLabel("E-mail").fill("kit@example.org");
  await page.getByLabel("Invitation code").fill("AB12");
  await page.getByLabel("Yearly").check();
  await follow(page, "button", "Join");
  expect((await page.getByRole("alert").innerText()).trim()).toBe("That name is taken");

  await name.fill("Zoë <Z>");
  await follow(page, "button", "Join");
  expect(await page.locator("[role=alert], textarea, select, input:not([type=hidden], [type=submit])").count()).toBe(0);
  const shown = await page.locator("form").innerText();
  for (const text of ["Zoë <Z>", "March", "(x)Yearly", "Fish & chips", "030", story]) expect(shown).toContain(text);

  // The hidden inputs carry everything through one more submission.
  await follow(page, "button", "Join");
  expect(await page.locator("form").innerText()).toBe(shown);
  expect(problems).toEqual([]);
});

test("a query form grows, searches SQLite and pages through a table", async () => {
  const { page, problems } = await openPage(browser);
  const names = () => page.locator("tbody td:first-child").allTextContents();
  await page.goto(`${origin}/cats`);
  await page.getByLabel("Value 1").fill("tom");
  await Promise.all([page.waitForEvent("load"), page.keyboard.press("Enter")]);
  expect(await page.getByRole("columnheader").allTextContents()).toEqual(["Name", "Age"]);
  expect(await names()).toEqual(["Tom", "<b>Tomasina</b>"]);
  await follow(page, "link", "Next");
  expect(await names()).toEqual(["Atom"]);

  await follow(page, "button", "More");
  await page.getByLabel("Column 2").selectOption("Age");
  await page.getByLabel("Comparison 2").selectOption("is greater than");
  await page.getByLabel("Value 2").fill("9");
  await follow(page, "button", "Search");
  expect(await names()).toEqual(["<b>Tomasina</b>"]);

  await follow(page, "button", "Fewer");
  expect(await page.getByLabel("Value 2").count()).toBe(0);
  await page.getByLabel("Value 1").fill("O'M");
  await follow(page, "button", "Search");
  expect(await names()).toEqual(["O'Malley"]);
  expect(problems).toEqual([]);
});

test("the menu unfolds along the address, and a tree folds without a script", async () => {
  const { page } = await openPage(browser);
  await page.goto(`${origin}/join`);
  expect(await page.getByRole("link", { name: "Breeds" }).count()).toBe(0);
  await follow(page, "link", "Cats");
  await follow(page, "link", "Breeds");
  expect(await page.title()).toBe("Club : Cats : Breeds");
  expect(await page.getByText("Siamese: loud").isVisible()).toBe(false);
  await page.getByText("Shorthair: easy").click();
  expect(await page.getByText("Siamese: loud").isVisible()).toBe(true);
});
