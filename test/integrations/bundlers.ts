import { join } from "node:path";
import * as esbuild from "esbuild";
import esbuildPlugin, { type ImportOptions } from "ninelives/esbuild";
import rollupPlugin from "ninelives/rollup";
import vitePlugin from "ninelives/vite";
import webpackPlugin from "ninelives/webpack";
import * as rollup from "rollup";
import * as vite from "vite";
import webpack from "webpack";

/** Each bundles `app.js` to `dist/app.js`, with a source map. `watch` returns the function that stops it. */
export interface Bundler {
  name: string;
  build(folder: string, options?: ImportOptions): Promise<unknown>;
  watch(folder: string, onFailure: () => void): Promise<() => Promise<unknown>>;
}

const esbuildOptions = (folder: string, options?: ImportOptions): esbuild.BuildOptions => ({
  absWorkingDir: folder,
  entryPoints: ["app.js"],
  outfile: "dist/app.js",
  bundle: true,
  format: "esm",
  sourcemap: true,
  logLevel: "silent",
  plugins: [esbuildPlugin(options)],
});

// Rollup has no folder of its own, so relative options start at the process's.
const rollupOptions = (folder: string, options?: ImportOptions) => ({
  input: join(folder, "app.js"),
  external: /^ninelives\//,
  plugins: [rollupPlugin(options)],
  onwarn: () => {},
  output: { file: join(folder, "dist/app.js"), sourcemap: true },
});

const viteOptions = (folder: string, options?: ImportOptions, watch = false): vite.InlineConfig => ({
  root: folder,
  configFile: false,
  logLevel: "silent",
  plugins: [vitePlugin(options)],
  build: { lib: { entry: "app.js", formats: ["es"], fileName: "app" }, sourcemap: true, watch: watch ? {} : null },
});

const webpackOptions = (folder: string, options?: ImportOptions): webpack.Configuration => ({
  context: folder,
  mode: "none",
  entry: "./app.js",
  devtool: "source-map",
  output: { path: join(folder, "dist"), filename: "app.js" },
  optimization: { emitOnErrors: false },
  plugins: [webpackPlugin(options)],
});

export const BUNDLERS: Bundler[] = [
  {
    name: "esbuild",
    build: (folder, options) => esbuild.build(esbuildOptions(folder, options)),
    async watch(folder, onFailure) {
      const options = esbuildOptions(folder);
      options.plugins.push({
        name: "failures",
        setup: (build) => build.onEnd(({ errors }) => void (errors.length > 0 && onFailure())),
      });
      const context = await esbuild.context(options);
      await context.watch();
      return () => context.dispose();
    },
  },
  {
    name: "Rollup",
    async build(folder, options) {
      const { output, ...input } = rollupOptions(folder, options);
      return (await rollup.rollup(input)).write(output);
    },
    async watch(folder, onFailure) {
      const watcher = rollup.watch(rollupOptions(folder));
      watcher.on("event", ({ code }) => void (code === "ERROR" && onFailure()));
      return () => watcher.close();
    },
  },
  {
    name: "Vite",
    build: (folder, options) => vite.build(viteOptions(folder, options)),
    async watch(folder, onFailure) {
      const watcher = (await vite.build(viteOptions(folder, undefined, true))) as rollup.RollupWatcher;
      watcher.on("event", ({ code }) => void (code === "ERROR" && onFailure()));
      return () => watcher.close();
    },
  },
  {
    name: "webpack",
    build: (folder, options) =>
      new Promise((resolve, reject) =>
        webpack(webpackOptions(folder, options), (error, stats) =>
          error || stats.hasErrors() ? reject(error ?? new Error(stats.toString("errors-only"))) : resolve(stats),
        ),
      ),
    async watch(folder, onFailure) {
      const watching = webpack(webpackOptions(folder)).watch({}, (_, stats) => stats?.hasErrors() && onFailure());
      return () => new Promise((resolve) => watching.close(resolve));
    },
  },
];
