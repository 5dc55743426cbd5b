import * as ir from "../ir/index.ts";
import { countAssignments, mapParts, unchanged, visitExpressions, visitStatements } from "../ir/walk.ts";
import { usageOf } from "./usage.ts";

// V8 does not optimize a function of more than 60 KB of bytecode, which is about 7,000 IR nodes. So a large function
// is emitted as several.

/** Counted in IR nodes, except for `fewestStatements`, which spares most functions the counting. */
export interface Sizes {
  readonly fewestStatements: number;
  readonly largestWhole: number;
  readonly largestPart: number;
  readonly smallestPart: number;
}

const SIZES: Sizes = { fewestStatements: 400, largestWhole: 3000, largestPart: 1000, smallestPart: 50 };

/** A piece of its caller, whose span it has. A call of it is no include, to errors or to the limits. */
interface Part extends ir.Routine {
  readonly isPart: true;
}

export function isPart(routine: ir.Routine): routine is Part {
  return "isPart" in routine;
}

function isLarge({ body }: ir.Routine, { fewestStatements, largestWhole }: Sizes): boolean {
  let size = 0;
  visitStatements(body, () => size++);
  if (size < fewestStatements) return false;
  visitExpressions(body, () => size++);
  return size > largestWhole;
}

interface Movable {
  readonly size: number;
  readonly inputs: readonly ir.Local[];
}

/** A part gets copies of its inputs and gives nothing back, so no other statement may see what one in it assigns. */
function findMovable(routine: ir.Routine, { largestPart }: Sizes): Map<ir.Statement, Movable> {
  const totals = countAssignments(routine);
  visitExpressions(routine.body, (node) => node.kind === "local" && totals.set(node, (totals.get(node) ?? 0) + 1));
  const movable = new Map<ir.Statement, Movable>();
  usageOf(routine.body, (node, { size, exits, assigned, inputs, mentions }) => {
    const isOwn = (local: ir.Local): boolean => !inputs.has(local) && mentions.get(local) === totals.get(local);
    if (size <= largestPart && exits.size === 0 && [...assigned].every(isOwn))
      movable.set(node, { size, inputs: [...inputs] });
  });
  return movable;
}

/** The body of a function; in a large one, runs of statements are replaced by calls of parts. */
export function outline(routine: ir.Routine, sizes: Sizes = SIZES): ir.Block {
  if (isPart(routine) || !isLarge(routine, sizes)) return routine.body;
  const movable = findMovable(routine, sizes);

  const callOf = (body: ir.Block): ir.Statement => {
    const params = [...new Set(body.flatMap((node) => movable.get(node)?.inputs ?? []))];
    const part: Part = { name: `${routine.name}_part`, span: routine.span, params, body, isPart: true };
    return ir.invoke(routine.span, part, params);
  };

  const divide = (body: ir.Block): ir.Block => {
    const result: ir.Statement[] = [];
    let run: ir.Statement[] = [];
    let size = 0;
    const endRun = (): void => {
      result.push(...(size < sizes.smallestPart ? run : [callOf(run)]));
      [run, size] = [[], 0];
    };
    for (const node of body) {
      const usage = movable.get(node);
      if (usage) {
        if (size + usage.size > sizes.largestPart) endRun();
        run.push(node);
        size += usage.size;
      } else {
        endRun();
        result.push(mapParts(node, unchanged, divide));
      }
    }
    endRun();
    return result;
  };
  return divide(routine.body);
}
