import { fail } from "../../../runtime/errors.ts";
import { member } from "../../../runtime/member.ts";

/** A call that is set aside in `assigned`. */
export interface Assignment {
  /** Those of `mergeBlock`, or with the type "mergefield" those of `mergeField`. */
  readonly arguments: readonly [name: string, ...rest: unknown[]];
  readonly type?: "mergeblock" | "mergefield";
  /** Makes the call happen by itself, after the automatic fields of that name. */
  readonly auto?: "onload" | "onshow";
  /** Counts the times that it was merged. */
  merged?: number;
}

/** Counts one more merge of an assignment, and gives its arguments. */
export function takeAssignment(
  assigned: Record<string, Assignment>,
  name: string,
  type: Assignment["type"],
): Assignment["arguments"] {
  const assignment = member(assigned, name) as Assignment | undefined;
  if (!assignment || (assignment.type ?? "mergeblock") !== type) {
    fail("bad-call", `there is nothing to merge "${name}" with`, `give a value, or add a "${type}" to \`assigned\``);
  }
  const [first, second] = assignment.arguments;
  if (assignment.arguments.length < 2 || (type === "mergeblock" && (second ?? "assigned") === "assigned")) {
    fail("bad-call", `the assignment of "${first}" has no data`);
  }
  assignment.merged = (assignment.merged ?? 0) + 1;
  return assignment.arguments;
}
