import type { Dialect } from "../ir/index.ts";
import type { BlocksOptions } from "./blocks/index.ts";
import type { EzcOptions } from "./ezc/index.ts";
import type { EzpOptions } from "./ezp/index.ts";
import type { PaxOptions } from "./pax/index.ts";
import type { SmartyOptions } from "./smarty/index.ts";
import type { TbsOptions } from "./tbs/index.ts";
import type { OfficeOptions } from "./tbs/office/index.ts";

/** The options that only some languages have. */
export type DialectOptions = BlocksOptions &
  EzcOptions &
  EzpOptions &
  OfficeOptions &
  PaxOptions &
  SmartyOptions &
  TbsOptions;

export type DialectName = "cats" | "smarty" | "tbs" | "it" | "sigma" | "phplib" | "ezc" | "ezp" | "pax" | "phpdoc";

export type FrontEnds = { readonly [Name in DialectName | "office"]?: Dialect<DialectOptions> };

export interface DialectEntry {
  /** For a command that needs one front end, and should not wait for them all. */
  load(): Promise<Dialect<DialectOptions>>;
  /** A file whose name ends in this is in the language, unless the options name another. */
  readonly impliedBy?: string;
  /** The endings of the files that a build takes where `include` is not given. */
  readonly endings: readonly string[];
}

/** Office documents are TinyButStrong templates in an archive, whatever `dialect` says. The older formats are refused there. */
export const DOCUMENTS: DialectEntry = {
  load: async () => (await import("./tbs/office/index.ts")).office,
  endings: [".docx", ".xlsx", ".pptx", ".odt", ".ods", ".odp", ".odg"],
};

export function isDocument(name: string): boolean {
  return /\.((doc|xls|ppt)[xm]?|(dot|xlt|pot|pps)[xm]|o[dt][tspg])$/i.test(name);
}

const PAGES: readonly string[] = [".html", ".htm", ".tpl"];

export const DIALECTS: Readonly<Record<DialectName, DialectEntry>> = {
  cats: {
    load: async () => (await import("./cats/index.ts")).cats,
    impliedBy: "cats.ini",
    endings: ["cats.ini", ".shtml", ...PAGES],
  },
  smarty: { load: async () => (await import("./smarty/index.ts")).smarty, impliedBy: ".tpl", endings: [".tpl"] },
  tbs: {
    load: async () => (await import("./tbs/index.ts")).tbs,
    endings: [".txt", ".xml", ...PAGES, ...DOCUMENTS.endings],
  },
  it: { load: async () => (await import("./blocks/index.ts")).it, endings: PAGES },
  sigma: { load: async () => (await import("./blocks/index.ts")).sigma, endings: PAGES },
  phplib: {
    load: async () => (await import("./blocks/index.ts")).phplib,
    impliedBy: ".ihtml",
    endings: [".ihtml", ...PAGES],
  },
  ezc: { load: async () => (await import("./ezc/index.ts")).ezc, impliedBy: ".ezt", endings: [".ezt"] },
  ezp: { load: async () => (await import("./ezp/index.ts")).ezp, endings: [".tpl"] },
  pax: { load: async () => (await import("./pax/index.ts")).pax, endings: PAGES },
  phpdoc: { load: async () => (await import("./blocks/index.ts")).phpdoc, endings: PAGES },
};
