import { readFileSync } from "node:fs";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { project } from "../support/project.ts";
import { BUNDLERS } from "./bundlers.ts";

const OFFICE = "urn:oasis:names:tc:opendocument:xmlns";
const LETTER = {
  "letter.odt": zipSync({
    mimetype: [strToU8("application/vnd.oasis.opendocument.text"), { level: 0 }],
    "META-INF/manifest.xml": strToU8(`<manifest:manifest xmlns:manifest="${OFFICE}:manifest:1.0"></manifest:manifest>`),
    "content.xml": strToU8(
      `<office:document-content xmlns:office="${OFFICE}:office:1.0" xmlns:text="${OFFICE}:text:1.0">` +
        "<office:body><office:text><text:p>Dear [onshow.name]</text:p></office:text></office:body></office:document-content>",
    ),
  }),
  "app.js": `import letter from "./letter.odt";
const bytes = letter({ name: "Zoë & Co" });
process.getBuiltinModule("node:fs").writeFileSync("merged.odt", bytes);`,
};

const contentOf = (path: string) => strFromU8(unzipSync(readFileSync(path))["content.xml"]);

test.each(BUNDLERS)("$name imports a document, whose default export gives its bytes", async ({ build }) => {
  const home = project(LETTER);
  await build(home.folder);
  expect(home.node(["dist/app.js"]).stderr).toBe("");
  expect(contentOf(home.path("merged.odt"))).toContain("Dear Zoë &amp; Co");
});

test("so does ninelives/register", () => {
  const home = project(LETTER);
  expect(home.node(["--import", "ninelives/register", "app.js"]).stderr).toBe("");
  expect(contentOf(home.path("merged.odt"))).toContain("Dear Zoë &amp; Co");
});
