import { extname } from "node:path";
import { isDocument } from "../dialects/index.ts";
import { badOption } from "../engine/options.ts";
import { statOf } from "../source/root.ts";

/** Refuses an output that is, under any name, one of the files that the command reads. */
export function keepInputs(output: string, inputs: readonly (string | undefined)[]): void {
  const target = statOf(output);
  if (!target?.isFile()) return;
  const isTarget = (input: string | undefined): boolean => {
    const stats = input === undefined ? undefined : statOf(input);
    return stats?.ino === target.ino && stats.dev === target.dev;
  };
  if (inputs.some(isTarget)) badOption(`"${output}" is an input, and would be overwritten`, "choose another name");
}

/** A merged document has its template's format, whatever the output is called. */
export function checkDocumentOutput(template: string, output: string | undefined): void {
  const ending = extname(template).toLowerCase();
  if (output === undefined) {
    if (process.stdout.isTTY) badOption("a document cannot be shown in a terminal", `add --out result${ending}`);
  } else if (extname(output).toLowerCase() !== ending && (isDocument(output) || /\.pdf$/i.test(output))) {
    badOption(`"${output}" would hold a ${ending} file: ninelives does not convert`, `end the name in ${ending}`);
  }
}
