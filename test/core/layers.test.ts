import { readFileSync } from "node:fs";
import { posix } from "node:path";
import { globSync } from "tinyglobby";
import { expect, test } from "vitest";
import { PACKAGE } from "../support/project.ts";

/** The table in docs/architecture.md, from the bottom up. */
const LAYERS = [
  ["source", "ir", "documents"],
  ["dialects", "passes", "emit", "interpret"],
  ["engine"],
  ["build"],
  ["classes", "site", "office", "widgets", "integrations", "profile", "data", "index.ts"],
  ["cli"],
];
const COMPILER = 1;

const imports = globSync(["src/**/*.ts", "runtime/**/*.ts"], { cwd: PACKAGE }).flatMap((file) =>
  Array.from(
    readFileSync(`${PACKAGE}/${file}`, "utf8").matchAll(
      /^(?:(?:import|export)\b[^"`;]*|\} from )"([^"]+)"|\bawait import\("([^"]+)"/gm,
    ),
    (match) => {
      const specifier = match[1] ?? match[2];
      return {
        file,
        target: specifier.startsWith(".") ? posix.join(posix.dirname(file), specifier) : specifier,
        line: match[0],
      };
    },
  ).filter(({ line }) => /^import|from "|import\(/.test(line)),
);
const layerOf = (path: string) => LAYERS.findIndex((folders) => folders.includes(path.split("/")[1]));
const where = (isWrong: (file: string, target: string) => boolean) =>
  imports.filter(({ file, target }) => isWrong(file, target)).map(({ file, target }) => `${file} → ${target}`);

test("every folder has a layer", () => {
  expect(imports.length).toBeGreaterThan(300);
  expect(where((file) => file.startsWith("src/") && layerOf(file) < 0)).toEqual([]);
});

test("the runtime imports only itself", () => {
  expect(where((file, target) => file.startsWith("runtime/") && !target.startsWith("runtime/"))).toEqual([]);
});

test("imports run down the layers", () => {
  expect(
    where((file, target) => file.startsWith("src/") && target.startsWith("src/") && layerOf(target) > layerOf(file)),
  ).toEqual([]);
});

test("the parts of the compiler, and the dialects, do not import each other", () => {
  const partOf = (path: string) => path.split("/", path.startsWith("src/dialects/") ? 3 : 2).join("/");
  const inCompiler = (path: string) => path.startsWith("src/") && layerOf(path) === COMPILER;
  expect(
    where(
      (file, target) =>
        !/^src\/dialects\/\w+\.ts$/.test(file) &&
        inCompiler(file) &&
        inCompiler(target) &&
        partOf(file) !== partOf(target),
    ),
  ).toEqual([]);
});

test("the IR, the passes and the back ends know no dialect", () => {
  const shared = /^src\/(ir|passes|emit|interpret)\//;
  expect(where((file, target) => shared.test(file) && /^runtime\/(?!php\/|cache\/)[^/]+\//.test(target))).toEqual([]);
});
