import { createRequire } from "node:module";
import { LRUCache } from "lru-cache";
import { TemplateError } from "../../../../runtime/errors.ts";
import { type Catalogue, messageKey } from "../../../../runtime/ezp/locale.ts";
import type { Files } from "../../../ir/index.ts";
import type { Source } from "../../../source/source.ts";
import type { EzpOptions } from "../options.ts";
import { pathsOf, settingsFile } from "./paths.ts";

type Element = { readonly "#text"?: string } | undefined;

interface QtFile {
  readonly TS?: {
    readonly context?: readonly {
      readonly name?: Element;
      readonly message?: readonly Readonly<Record<"source" | "comment" | "translation", Element>>[];
    }[];
  };
}

/** Every template of a site needs the same large files. */
const parsed = new LRUCache<string, Catalogue>({ max: 16 });

export function readTranslations(options: EzpOptions, files: Files): Catalogue {
  const merged = new Map<string, ReadonlyMap<string, string>>();
  for (const path of pathsOf(options, "translations")) {
    const source = settingsFile(files, path);
    const catalogue = parsed.get(source.text) ?? parseCatalogue(source);
    parsed.set(source.text, catalogue);
    for (const [context, messages] of catalogue) {
      const earlier = merged.get(context);
      merged.set(context, earlier ? new Map([...messages, ...earlier]) : messages);
    }
  }
  return merged;
}

function parseCatalogue({ name, text }: Source): Catalogue {
  const { XMLParser, XMLValidator }: typeof import("fast-xml-parser") = createRequire(import.meta.url)(
    "fast-xml-parser",
  );
  const refuse = (reason: string, line = 1, column = 1): never => {
    throw new TemplateError("syntax", `this is not a Qt translation file: ${reason}`).at({ file: name, line, column });
  };
  const verdict = XMLValidator.validate(text);
  if (verdict !== true) refuse(verdict.err.msg, verdict.err.line, verdict.err.col);
  const file: QtFile = new XMLParser({
    alwaysCreateTextNode: true,
    parseTagValue: false,
    trimValues: false,
    htmlEntities: true,
    isArray: (tag): boolean => tag === "context" || tag === "message",
  }).parse(text);

  const textOf = (element: Element): string => element?.["#text"] ?? "";
  const catalogue = new Map<string, Map<string, string>>();
  for (const context of (file.TS ?? refuse("it has no <TS> element")).context ?? []) {
    const messages = catalogue.get(textOf(context.name)) ?? new Map<string, string>();
    catalogue.set(textOf(context.name), messages);
    for (const { source, comment, translation } of context.message ?? []) {
      // The original uses obsolete and unfinished translations too.
      if (textOf(translation) !== "") messages.set(messageKey(textOf(source), textOf(comment)), textOf(translation));
    }
  }
  return catalogue;
}
