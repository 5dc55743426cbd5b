import { createRequire } from "node:module";
import type picomatch from "picomatch";

export type Matcher = (name: string) => boolean;

/** Matches a name with `/` against globs or plain paths. One that starts with `!` takes names out again. */
export function matcherOf(globs: readonly string[]): Matcher {
  if (globs.length === 0) return () => false;
  const compile: typeof picomatch = createRequire(import.meta.url)("picomatch");
  // A folder stands for all that is in it.
  const widen = (glob: string): string[] => (glob === "" ? [] : [glob, `${glob.replace(/\/$/, "")}/**`]);
  const wanted = globs.filter((glob) => !glob.startsWith("!")).flatMap(widen);
  const ignore = globs.filter((glob) => glob.startsWith("!")).flatMap((glob) => widen(glob.slice(1)));
  const matches = compile(wanted, { dot: true, ignore });
  return (name) => matches(name);
}
