import { createRequire } from "node:module";
import type * as Yaml from "yaml";
import { errorAt } from "../source/diagnostics.ts";
import { Source } from "../source/source.ts";
import { withLineFeeds } from "../source/text.ts";

/** Several documents in one file are a list. */
export function parseYaml(text: string, file: string): unknown {
  const yaml: typeof Yaml = createRequire(import.meta.url)("yaml");
  const source = new Source(file, withLineFeeds(text));
  const values = yaml.parseAllDocuments(source.text, { merge: true, prettyErrors: false }).map((document): unknown => {
    const [fault] = document.errors;
    if (fault)
      throw errorAt(source.span(fault.pos[0]), "bad-data", `this is not YAML: ${fault.message}`, hintFor(text));
    yaml.visit(document, {
      // `007`, `1.10` and `0x1F` stay as they are written.
      Scalar: (_, node): void => {
        const respelled = typeof node.value === "number" && `${node.value}` !== node.source;
        if (respelled || node.value instanceof Date) node.value = node.source;
      },
    });
    try {
      return document.toJS({ maxAliasCount: 10_000 });
    } catch (error) {
      throw errorAt(source.span(document.range[0]), "bad-data", `this is not YAML: ${(error as Error).message}`);
    }
  });
  const documents = values.filter((value) => value !== null);
  return documents.length === 1 ? documents[0] : documents;
}

/** Causes that the parser's message does not give away. */
function hintFor(text: string): string | undefined {
  if (text.trimStart().startsWith("```")) return "remove the Markdown fence around it";
  return /[:-]\u00a0/.test(text) ? "a no-break space follows a colon or a dash; type a plain space there" : undefined;
}
