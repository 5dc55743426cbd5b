import type { Dialect } from "../ir/index.ts";
import { type BlocksOptions, it, phpdoc, phplib, sigma } from "./blocks/index.ts";
import { cats } from "./cats/index.ts";
import { type EzcOptions, ezc } from "./ezc/index.ts";
import { type EzpOptions, ezp } from "./ezp/index.ts";
import { type PaxOptions, pax } from "./pax/index.ts";
import { type SmartyOptions, smarty } from "./smarty/index.ts";
import { type TbsOptions, tbs } from "./tbs/index.ts";
import { type OfficeOptions, office } from "./tbs/office/index.ts";

/** The options that only some languages have. */
export type DialectOptions = BlocksOptions &
  EzcOptions &
  EzpOptions &
  OfficeOptions &
  PaxOptions &
  SmartyOptions &
  TbsOptions;

export type DialectName = "cats" | "smarty" | "tbs" | "it" | "sigma" | "phplib" | "ezc" | "ezp" | "pax" | "phpdoc";

export interface DialectEntry {
  readonly dialect: Dialect<DialectOptions>;
  /** A file whose name ends in this is in the language, unless the options name another. */
  readonly impliedBy?: string;
  /** The endings of the files that a build takes where `include` is not given. */
  readonly endings: readonly string[];
}

/** Office documents are TinyButStrong templates in an archive, whatever `dialect` says. The older formats are refused there. */
export const DOCUMENTS: DialectEntry = {
  dialect: office,
  endings: [".docx", ".xlsx", ".pptx", ".odt", ".ods", ".odp", ".odg"],
};

export function isDocument(name: string): boolean {
  return /\.(doc[xm]?|xls[xm]?|ppt[xm]?|od[tspg])$/i.test(name);
}

const PAGES: readonly string[] = [".html", ".htm", ".tpl"];

export const DIALECTS: Readonly<Record<DialectName, DialectEntry>> = {
  cats: { dialect: cats, impliedBy: "cats.ini", endings: ["cats.ini", ".shtml", ...PAGES] },
  smarty: { dialect: smarty, impliedBy: ".tpl", endings: [".tpl"] },
  tbs: { dialect: tbs, endings: [".txt", ".xml", ...PAGES, ...DOCUMENTS.endings] },
  it: { dialect: it, endings: PAGES },
  sigma: { dialect: sigma, endings: PAGES },
  phplib: { dialect: phplib, impliedBy: ".ihtml", endings: [".ihtml", ...PAGES] },
  ezc: { dialect: ezc, impliedBy: ".ezt", endings: [".ezt"] },
  ezp: { dialect: ezp, endings: [".tpl"] },
  pax: { dialect: pax, endings: PAGES },
  phpdoc: { dialect: phpdoc, endings: PAGES },
};
