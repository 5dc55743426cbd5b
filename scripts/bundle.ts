import { existsSync, readFileSync } from "node:fs";
import { build } from "rolldown";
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
const entries: string[] = [...published, "src/integrations/node-hooks.ts"].filter((path) => existsSync(path));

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
        { name: "runtime", test: /[\\/]runtime[\\/][\w-]+\.ts$/ },
        { name: "php", test: /[\\/]runtime[\\/]php[\\/]/ },
        { name: "compiler", test: /[\\/]src[\\/](source|ir|dialects|passes|emit|interpret|engine)[\\/]/ },
      ],
      includeDependenciesRecursively: false,
    },
  },
});
