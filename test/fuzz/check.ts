import { isDeepStrictEqual } from "node:util";
import { parse } from "acorn";
import { compile, createEngine, type DialectName, memoryStore, raw, TemplateError } from "ninelives";

const newData = () => {
  const rows = [
    { a: 1, s: "<é>", rows: [{ a: 2 }] },
    new Map<string, unknown>([
      ["a", "2.50"],
      ["s", raw("<i>")],
    ]),
    { a: null },
  ];
  return {
    a: 3,
    s: "a<'😀",
    n: -1.5,
    nil: null,
    when: new Date(1e12),
    map: new Map([
      [5, "x"],
      [2, "y"],
    ]),
    rows,
    records: rows,
  };
};

// Low, so that a runaway template costs the run little. The clock must not decide, or the back ends could differ.
const limits = { loopTurns: 3000, outputSize: 200_000, includeDepth: 12, loopSeconds: 1e6 };

function outcome(action: () => string) {
  try {
    // Half a surrogate pair has no UTF-8.
    return Buffer.from(action()).toString();
  } catch (error) {
    if (!(error instanceof TemplateError)) throw error;
    if (!error.file || !error.line || !error.column) throw new Error(`no position: ${error.message}`);
    // Bytes and strings are measured at different moments, so a limit may be met at different tags.
    return error.code === "limit"
      ? { code: error.code }
      : { code: error.code, file: error.file, line: error.line, column: error.column };
  }
}

/** Throws unless the entry, which is in `root`, gives one result or one positioned `TemplateError` in every way. */
export function checkCase(dialect: DialectName, root: string, entry: string, source: string): "rendered" | "refused" {
  const options = { root, dialect, limits };
  const compiled = outcome(() => compile(source, { ...options, filename: entry }).code);
  if (typeof compiled === "string") parse(compiled, { ecmaVersion: 2022, sourceType: "module" });

  const data = newData();
  const [interpreter, compiler] = (["interpret", "compile"] as const).map((backend) =>
    createEngine({ ...options, backend }),
  );
  const call = () => ({ now: new Date(1e12), cache: memoryStore() });
  const results = [
    outcome(() => interpreter.render(entry, data, call())),
    outcome(() => compiler.render(entry, data, call())),
    outcome(() => Buffer.from(compiler.renderBytes(entry, data, call())).toString()),
  ];
  const hitLimit = results.some((result) => typeof result !== "string" && result.code === "limit");
  const sameKind = (result: unknown) => (hitLimit ? typeof result === "object" : isDeepStrictEqual(result, results[0]));
  if (!results.every(sameKind)) throw new Error(`the ways differ: ${JSON.stringify(results).slice(0, 600)}`);
  if (results.some((result) => typeof result === "string" && result.includes("[native code]")))
    throw new Error("a built-in was printed");
  if (!isDeepStrictEqual(data, newData())) throw new Error("the caller's data was changed");
  if (Object.keys(Object.prototype).length > 0) throw new Error("Object.prototype was changed");
  return typeof results[0] === "string" ? "rendered" : "refused";
}
