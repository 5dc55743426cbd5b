import { readFileSync } from "node:fs";
import { relative, sep } from "node:path";
import { build, type CodeSplittingGroup } from "rolldown";
import { globSync } from "tinyglobby";

interface Manifest {
  exports: Record<string, string>;
  bin: Record<string, string>;
}

const manifest: Manifest = JSON.parse(readFileSync("package.json", "utf8"));
const published: string[] = [...Object.values(manifest.exports), ...Object.values(manifest.bin)]
  .filter((path) => path.endsWith(".js"))
  .flatMap((path) => globSync(path.replace(/^(\.\/)?dist\//, "").replace(/\.js$/, ".ts")));
// Node loads module hooks by URL, so they need a file of their own.
const entries: string[] = [...published, "src/integrations/node-hooks.ts"];

/** A chunk of the files whose paths match. None may import a front end, which the command line loads by itself. */
function group(name: string, paths: RegExp): CodeSplittingGroup {
  return { name, test: (id) => paths.test(relative(".", id).replaceAll(sep, "/")) };
}

// Bundled so that the command line starts fast. Rolldown keeps a top-level `const`, which V8 folds into hot code.
await build({
  input: Object.fromEntries(entries.map((path) => [path.replace(/\.ts$/, ""), path])),
  external: /^[^./]/,
  platform: "neutral",
  logLevel: "warn",
  preserveEntrySignatures: "allow-extension",
  output: {
    dir: "dist",
    cleanDir: true,
    chunkFileNames: "chunks/[name]-[hash].js",
    minifyInternalExports: false,
    // Node spends about as long on finding and linking a module as on compiling 10 KB of it.
    codeSplitting: {
      groups: [
        // A document's module searches sorted lists too, and must not bring the compiler into a browser.
        group("runtime", /^runtime\/(cache\/)?[\w-]+\.ts$|^src\/source\/sorted\.ts$/),
        group("php", /^runtime\/php\//),
        group(
          "compiler",
          /^src\/(source|ir|passes|emit|interpret|dialects\/index|engine\/(?!engine|shared-loader))|^package\.json$/,
        ),
        group("project", /^src\/build\/(config\/|project|(plugin-module|format-fault|globs|javascript)\.ts)/),
        group("terminal", /^src\/cli\/(progress|report|run)\.ts/),
        group("data", /^src\/data\/(?!workbook|table)/),
      ],
      includeDependenciesRecursively: false,
    },
  },
});
