import type { EscapeMode, Program, Routine } from "../ir/index.ts";
import { routinesOf } from "../ir/walk.ts";
import { decideEscaping } from "./decide-escaping.ts";
import { dropUnused } from "./drop-unused.ts";
import { foldConstants } from "./fold-constants.ts";
import { link } from "./link.ts";
import { localize } from "./localize.ts";
import { mergeText } from "./merge-text.ts";
import { meterLoops } from "./meter-loops.ts";

export { inferShape } from "./infer-shape.ts";

type Pass = (routine: Routine, mode: EscapeMode) => Routine["body"];

// Folding runs twice: dropping a variable's unread first value can leave it with a single, constant one.
const PASSES: readonly Pass[] = [
  localize,
  foldConstants,
  dropUnused,
  foldConstants,
  dropUnused,
  decideEscaping,
  mergeText,
  meterLoops,
];

/** Replaces the body of every function of the program. Both back ends take what this leaves. */
export function optimize(program: Program, mode: EscapeMode): void {
  link(program);
  for (const routine of routinesOf(program)) {
    for (const pass of PASSES) routine.body = pass(routine, mode);
  }
}
