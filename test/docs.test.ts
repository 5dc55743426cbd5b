import { existsSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { globSync } from "tinyglobby";
import { expect, test } from "vitest";
import { CLI, PACKAGE, project } from "./support/project.ts";

// In a page, a fence marked `file=NAME` is written to that file, one marked `run` is run (JavaScript, or `ninelives`
// commands), and the next fence marked `output` is what it must print.

const read = (name: string) => readFileSync(posix.join(PACKAGE, name), "utf8");
const pages = globSync(["README.md", "docs/**/*.md"], { cwd: PACKAGE }).map((name) => ({ name, text: read(name) }));
const fencesOf = (text: string) =>
  Array.from(text.matchAll(/^```(\S*) *(.*)\n([\s\S]*?)^```$/gm), ([, language, mark, body]) => ({
    language,
    mark,
    body,
  }));

test.each(pages.filter(({ text }) => fencesOf(text).some(({ mark }) => mark === "run")))(
  "the examples in $name run",
  ({ text }) => {
    const home = project();
    let printed = "";
    for (const { language, mark, body } of fencesOf(text)) {
      if (mark.startsWith("file=")) home.write({ [mark.slice(5)]: body });
      if (mark === "output") expect(printed.trim()).toBe(body.trim());
      if (mark !== "run") continue;
      home.write({ "example.js": body });
      const commands =
        language === "sh"
          ? body
              .trim()
              .split("\n")
              .map((line) => [CLI, ...line.replace(/^(npx )?ninelives /, "").split(" ")])
          : [["example.js"]];
      printed = "";
      for (const command of commands) {
        const { status, stdout, stderr } = home.node(command);
        expect(status, stderr).toBe(0);
        printed += stdout;
      }
    }
  },
);

test("every error code is explained", () => {
  const codes = Array.from(read("runtime/errors.ts").matchAll(/^ {2}\| "([\w-]+)"/gm), ([, code]) => code);
  expect(codes.length).toBeGreaterThan(10);
  expect(codes.filter((code) => !read("docs/errors.md").includes(`| \`${code}\` |`))).toEqual([]);
});

test("the README quotes the generated module", () => {
  const unindented = (code: string) => code.replace(/^ +/gm, "");
  const [template, loop] = fencesOf(read("README.md"));
  expect(template?.body).toBe(read("fixtures/generated/list.tpl"));
  expect(unindented(read("fixtures/generated/list.tpl.js"))).toContain(unindented(loop?.body ?? "no code"));
});

test("every link leads to a file, and to a heading in it", () => {
  const prose = (text: string) => text.replace(/^```[\s\S]*?^```$/gm, "");
  const anchorsOf = (text: string) =>
    Array.from(prose(text).matchAll(/^#+ (.*)/gm), ([, title = ""]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const links = pages.flatMap(({ name, text }) =>
    Array.from(
      prose(text)
        .replace(/`.*?`/g, "")
        .matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g),
      ([, path, anchor]) => ({
        name,
        target: path ? posix.join(posix.dirname(name), path) : name,
        anchor,
      }),
    ),
  );
  expect(links.length).toBeGreaterThan(50);
  const isBroken = ({ target, anchor }: (typeof links)[number]) =>
    !existsSync(posix.join(PACKAGE, target)) || (anchor && !anchorsOf(read(target)).includes(anchor));
  expect(links.filter(isBroken)).toEqual([]);
});
