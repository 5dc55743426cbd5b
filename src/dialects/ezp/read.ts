import { TemplateError } from "../../../runtime/errors.ts";
import type { Files } from "../../ir/index.ts";
import { decode } from "../../source/decode.ts";
import { Source } from "../../source/source.ts";

const DECLARATION = /^(?:<\?php \/\*\s*)?(?:\{\*\?template|#\?ini)[^?\n]*\bcharset="?([\w-]+)/;

/** As `files.find`, but a file that is not UTF-8 may name its own encoding: `{*?template charset=iso-8859-2?*}`. */
export function readSource(files: Files, name: string): Source | undefined {
  try {
    return files.find(name);
  } catch (error) {
    const bytes = error instanceof TemplateError && error.code === "encoding" ? files.findBytes(name) : undefined;
    const charset = bytes && DECLARATION.exec(String.fromCharCode(...bytes.subarray(0, 200)))?.[1];
    if (!bytes || !charset) throw error;
    const source = new Source(name, decode(bytes, name, charset));
    // `findBytes` has made the file a dependency already.
    files.adopt(source, () => true);
    return source;
  }
}
