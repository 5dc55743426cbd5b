import { dirname, relative, sep } from "node:path";
import { createUnplugin, type UnpluginInstance, type UnpluginOptions } from "unplugin";
import { relativeName } from "../source/root.ts";
import { type Host, Importer, INDEX_ID, type Inputs, type Loaded, MARKER } from "./importer.ts";
import type { ImportOptions } from "./projects.ts";

/** Vite makes a page of each module whose id ends like this, so such templates are imported with the marker. */
const PAGE = /\.html?$/;

function parseId(id: string): [path: string, query: URLSearchParams] {
  const mark = id.lastIndexOf("?");
  return mark < 0 ? [id, new URLSearchParams()] : [id.slice(0, mark), new URLSearchParams(id.slice(mark))];
}

function routeTo(folder: string, path: string): string {
  const route = relativeName(folder, path);
  return route.startsWith("../") ? route : `./${route}`;
}

const withSlashes = (path: string): string => path.split(sep).join("/");

export const unplugin: UnpluginInstance<ImportOptions | undefined, false> = createUnplugin(
  (options = {}, meta): UnpluginOptions => {
    const { framework } = meta;
    const isWebpack = meta.framework === "webpack";
    let base = (meta.framework === "webpack" && meta.webpack.compiler.options.context) || process.cwd();
    const createImporter = (): Importer => {
      const host: Host = {
        base,
        // webpack takes a colon for the end of a URL's scheme.
        virtualPrefix: isWebpack ? "" : "virtual:",
        specifier: routeTo,
        sourceName: (folder, path) => (isWebpack ? path : relativeName(folder, path)),
      };
      return new Importer(options, host);
    };
    let importer = createImporter();
    const moveTo = (folder: string): void => {
      base = folder;
      importer = createImporter();
    };
    let isServing = false;
    const inputsById = new Map<string, Inputs>();

    const isOurs = (id: string): boolean =>
      INDEX_ID.test(id) || (!(framework === "vite" && PAGE.test(id)) && importer.claims(...parseId(id)));

    const load = (id: string): Promise<Loaded> => {
      if (!INDEX_ID.test(id)) return importer.loadTemplate(...parseId(id));
      // Where the bundler thinks that the index lies. To Rollup and Vite it lies nowhere.
      const folder = isWebpack ? base : framework === "esbuild" ? dirname(id) : undefined;
      return importer.loadIndex(id, (path) => (folder === undefined ? withSlashes(path) : routeTo(folder, path)));
    };

    const resolveIndex = (id: string): string | undefined =>
      INDEX_ID.test(id) ? `\0${INDEX_ID.exec(id)?.[0]}` : undefined;

    return {
      name: "ninelives",
      enforce: "pre",
      loadInclude: isOurs,
      async load(id) {
        const loaded = await load(id);
        const { code, map, files, absent, folders } = loaded;
        const native = this.getNativeBuildContext?.();
        for (const path of files) this.addWatchFile(path);
        if (native?.framework === "webpack") {
          for (const path of absent) native.loaderContext?.addMissingDependency(path);
          for (const path of folders) native.loaderContext?.addContextDependency(path);
        } else if (isServing) inputsById.set(id, loaded);
        // esbuild is told of folders when it resolves the index; here it would take them for files.
        else for (const path of framework === "esbuild" ? absent : [...absent, ...folders]) this.addWatchFile(path);

        for (const warning of loaded.warnings) this.warn(warning);
        if (loaded.errors.length > 0) this.error(loaded.errors.join("\n\n"));
        return { code, map };
      },
      ...(isWebpack && { resolveId: resolveIndex }),

      esbuild: {
        loader: "js",
        config: ({ absWorkingDir }) => moveTo(absWorkingDir ?? process.cwd()),
        setup: (build) =>
          build.onResolve({ filter: INDEX_ID }, async ({ path }) => ({
            path: importer.pathOfIndex(path),
            watchDirs: await importer.foldersOfIndex(path),
          })),
      },

      rollup: {
        resolveId: (id) => resolveIndex(id) ?? (id.includes(`?${MARKER}=`) ? id : undefined),
      },

      vite: {
        // Found only once a template has loaded, the runtime would make the optimizer start over and reload the page.
        config: () => ({ optimizeDeps: { exclude: ["ninelives"] } }),
        configResolved({ root, command }) {
          moveTo(root);
          isServing = command === "serve";
        },
        async resolveId(id, from, { isEntry }) {
          if (!PAGE.test(id) || isEntry || from === undefined || PAGE.test(from)) return resolveIndex(id);
          const resolved = await this.resolve(id, from);
          return resolved && importer.claims(...parseId(resolved.id)) ? `${resolved.id}?${MARKER}` : resolved;
        },
        // The dev server follows only files that exist, and only for modules that loaded.
        hotUpdate({ type, file, modules }) {
          const isFile = (path: string): boolean => relative(path, file) === "";
          const isStale = ({ files, absent, folders }: Inputs): boolean =>
            [...files, ...absent].some(isFile) ||
            (type !== "update" && folders.some((folder) => !relative(folder, file).startsWith("..")));
          const stale = [...inputsById]
            .filter(([, inputs]) => isStale(inputs))
            .flatMap(([id]) => this.environment.moduleGraph.getModuleById(id) ?? []);
          for (const module of stale) this.environment.moduleGraph.invalidateModule(module);
          return stale.length > 0 ? [...new Set([...modules, ...stale])] : undefined;
        },
      },
    };
  },
);
