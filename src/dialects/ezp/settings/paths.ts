import { fail } from "../../../../runtime/errors.ts";
import type { Files } from "../../../ir/index.ts";
import type { Source } from "../../../source/source.ts";
import type { EzpOptions } from "../options.ts";
import { readSource } from "../read.ts";

export function pathsOf(options: EzpOptions, name: "designs" | "locales" | "translations"): readonly string[] {
  const paths: unknown = options[name] ?? [];
  const isSound = Array.isArray(paths) && paths.every((path) => typeof path === "string");
  return isSound ? paths : fail("bad-option", `${name} must be a list of paths under the root`);
}

export function settingsFile(files: Files, path: string): Source {
  return (
    readSource(files, path) ?? fail("not-found", `the options name "${path}", and there is no such file under the root`)
  );
}
