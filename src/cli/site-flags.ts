import { type Command, InvalidArgumentError } from "commander";
import { badOption } from "../engine/options.ts";
import type { SiteOptions } from "../site/site.ts";
import { formatFault } from "./report.ts";
import { addTemplateFlags, type TemplateFlags } from "./template-flags.ts";

const NOT_FOR_SITES: readonly string[] = ["dialect", "delimiters", "plugins"];

/** The template flags. Those that mean nothing to a CATS site stay out of its help. */
export function addSiteFlags(command: Command): Command {
  for (const option of addTemplateFlags(command).options) option.hideHelp(NOT_FOR_SITES.includes(option.name()));
  return command;
}

export function siteOptionsOf(root: string, flags: TemplateFlags): SiteOptions {
  const { escape: mode, encoding, timeZone, limits, dialect = "cats", plugins } = flags;
  if (dialect !== "cats") badOption("a site's templates are in the cats dialect");
  if (plugins !== undefined)
    badOption("a site's plug-ins are modules in its folder", "name it with plugins= in cats.ini");
  const onWarning: SiteOptions["onWarning"] = (warning) =>
    process.stderr.write(formatFault(warning, { root, encoding }, "warning"));
  return { root, escape: mode, encoding, timeZone, limits, onWarning };
}

export function wholeNumber(largest: number): (text: string) => number {
  return (text) => {
    if (!/^\d+$/.test(text) || Number(text) > largest)
      throw new InvalidArgumentError(`Give a number up to ${largest}.`);
    return Number(text);
  };
}
