import { basename, dirname, resolve } from "node:path";
import type { Bytes } from "../../runtime/data-types.ts";
import { fail, TemplateError } from "../../runtime/errors.ts";
import type { RenderOptions } from "../../runtime/template.ts";
import { office } from "../dialects/tbs/office/index.ts";
import { nodeCodec } from "../documents/archive/codec.ts";
import { Package } from "../documents/archive/package.ts";
import type { DocumentContext } from "../documents/pictures/marked.ts";
import { Compilation } from "../engine/compilation.ts";
import { renderTemplateBytes } from "../engine/engine.ts";
import { TrackedFiles } from "../engine/files.ts";
import { defaultBackend, instantiate } from "../engine/instantiate.ts";
import type { EngineOptions } from "../engine/loader.ts";
import { checkChoice, type ResolvedOptions, resolveOptions, rootsOf } from "../engine/options.ts";
import { placeAt } from "../source/diagnostics.ts";
import { Source } from "../source/source.ts";
import { OfficeDocument } from "./document.ts";

export interface DocumentOptions
  extends Omit<EngineOptions, "dialect" | "escape" | "cache" | "checkChanges" | "maxTemplates"> {
  readonly context?: DocumentContext;
}

/** A document with tags, compiled once. */
export interface OfficeTemplate {
  readonly warnings: readonly TemplateError[];
  /** The merged file. */
  render(data?: unknown, options?: RenderOptions): Bytes;
  /** The merged document, for further commands. */
  merge(data?: unknown, options?: RenderOptions): OfficeDocument;
}

interface Opened {
  readonly source: Source;
  readonly files: TrackedFiles;
  readonly settings: ResolvedOptions;
}

function open(file: string | Uint8Array, options: DocumentOptions): Opened {
  const settings = resolveOptions(options, options.plugins);
  const isPath = typeof file === "string" && options.root === undefined;
  const files = new TrackedFiles(isPath ? [dirname(resolve(file))] : rootsOf(options), settings);
  if (file instanceof Uint8Array) return { source: new Source("(document)", "", undefined, file), files, settings };
  if (typeof file !== "string") fail("bad-call", "a document is given by its name or as its bytes");
  const source =
    files.findDocument(isPath ? basename(file) : file) ?? fail("not-found", `there is no document "${file}"`);
  return { source, files, settings };
}

/** `file` is a name under the root, or the bytes of the file. Without a root, the file's own folder is the root. */
export function loadTemplate(file: string | Uint8Array, options: DocumentOptions = {}): OfficeTemplate {
  checkChoice("backend", options.backend, ["compile", "interpret"]);
  const { source, files, settings } = open(file, options);
  const compilation = new Compilation(source, settings, files, true);
  const program = compilation.run(office);
  const { plugins, context, backend = defaultBackend() } = options;
  const template = compilation.guard(() =>
    instantiate(program, { ...compilation.settings(options), plugins, context }, backend),
  );
  const render: OfficeTemplate["render"] = (data, given) => renderTemplateBytes(template, data, given);
  return {
    warnings: compilation.warnings,
    render,
    merge(data?: unknown, given?: RenderOptions): OfficeDocument {
      const pack = Package.open(render(data, given), nodeCodec, Number.POSITIVE_INFINITY);
      const { pictures = files.roots }: DocumentContext = given?.context ?? context ?? {};
      return new OfficeDocument(pack, settings, pictures);
    },
  };
}

/** A document as it is, to read or to change. Its tags stay text. */
export function loadDocument(file: string | Uint8Array, options: DocumentOptions = {}): OfficeDocument {
  const { source, files, settings } = open(file, options);
  try {
    const pack = Package.open(source.bytes ?? new Uint8Array(), nodeCodec, settings.limits.outputSize);
    return new OfficeDocument(pack, settings, options.context?.pictures ?? files.roots);
  } catch (error) {
    throw error instanceof TemplateError ? placeAt(source.span(0), error) : error;
  }
}
