import { parse } from "acorn";
import fc from "fast-check";
import { expect, test } from "vitest";
import { emitModule } from "../../src/emit/module.ts";
import { outline } from "../../src/emit/outline.ts";
import { printCode } from "../../src/emit/print.ts";
import { renderTemplate, renderTemplateBytes } from "../../src/engine/engine.ts";
import { instantiate } from "../../src/engine/instantiate.ts";
import * as ir from "../../src/ir/index.ts";
import { routinesOf } from "../../src/ir/walk.ts";
import { optimize } from "../../src/passes/index.ts";
import { Source } from "../../src/source/source.ts";

const NAMES = ["a", "b", "size", "out", "constructor", "__proto__", "a b"];
const TINY_PARTS = { fewestStatements: 0, largestWhole: 0, largestPart: 25, smallestPart: 1 };
const source = new Source("t", "x\n".repeat(5000));

/** A program that uses every kind of node, chosen by a list of numbers. */
function programOf(choices: number[]): ir.Program {
  let next = 0;
  const below = (count: number) => (choices[next++] ?? 0) % count;
  const pick = <T>(items: T[]) => items[below(items.length)];
  const span = () => source.span(2 * next);
  const routines: ir.Routine[] = [];

  const value = (scope: ir.Local, depth: number): ir.Expression => {
    const inner = () => value(scope, depth - 1);
    const leaves = [
      () => ir.core.getVariable(scope, pick(NAMES)),
      () => ir.core.getVariable(scope, pick(NAMES)),
      () => ir.literal(pick([0, 1, -2, 2.5, "", "0", "<é>", "7", null, true, [1, "x"], Number.NaN])),
    ];
    const branches = [
      () => ir.member(inner(), pick(NAMES)),
      () => ir.php.concat(inner(), inner()),
      () => ir.php.add(ir.php.toInt(inner()), 1),
      () => ir.php.less(inner(), inner()),
      () => ir.not(inner()),
      () => ir.logical(inner(), pick(["&&", "||", "??"] as const), inner()),
      () => ir.conditional(ir.php.toBool(inner()), inner(), inner()),
      () => ir.list([inner(), inner()]),
      () => ir.record([[pick(NAMES), inner()]]),
      () => ir.sequence(ir.core.setVariable(scope, pick(NAMES), inner()), inner()),
      () => ir.binary(ir.php.toInt(inner()), pick(["-", "*", "<", "==="] as const), ir.php.toInt(inner())),
      () => (below(8) ? inner() : ir.php.divide(1, ir.php.toInt(inner()))),
    ];
    return pick(depth > 0 ? [...leaves, ...branches] : leaves)();
  };

  const block = (scope: ir.Local, depth: number, loops: ir.Label[]): ir.Block =>
    Array.from({ length: 1 + below(4) }).flatMap(() => {
      const set = (to: ir.Operand) => ir.evaluate(span(), ir.core.setVariable(scope, pick(NAMES), to));
      const inner = (labels = loops) => block(scope, depth - 1, labels);
      const test = () => ir.php.toBool(value(scope, 1));
      const simple: (() => ir.Statement | ir.Block)[] = [
        () => ir.print(span(), value(scope, 2), pick([ir.core.html, "none"])),
        () => ir.print(span(), ir.core.getVariable(scope, pick(NAMES)), ir.core.html),
        () => ir.text(span(), pick(["|", "ü", "\u2028</script>"])),
        () => set(value(scope, 2)),
        () =>
          loops.length ? ir.when(span(), test(), [ir.jump(span(), pick(["break", "continue"]), pick(loops))]) : [],
        () => (below(4) ? [] : ir.when(span(), test(), [ir.exit(span())])),
        () => (routines.length ? ir.invoke(span(), pick(routines), [scope]) : []),
      ];
      const compound: typeof simple = [
        () =>
          ir.choose(
            span(),
            [1, 2].map(() => ({ span: span(), test: test(), body: inner() })),
            inner(),
          ),
        () => {
          const [label, item, key, index] = [ir.label(), ir.local("item"), ir.local("key"), ir.local("index")];
          const body = [set(item), set(pick([key, index, 1])), ...inner([...loops, label])];
          const loop = ir.each(span(), { label, collection: value(scope, 1), value: item, key, index }, body);
          return [loop, set(pick([index, 0]))];
        },
        () => {
          const [label, count] = [ir.label(), ir.local("count")];
          const parts = {
            label,
            test: ir.binary(count, "<", 3),
            update: ir.assignment(count, ir.binary(count, "+", 1)),
          };
          return [ir.assign(span(), count, 0), ir.repeat(span(), parts, inner([...loops, label]))];
        },
        () => {
          const captured = ir.local("captured");
          return [ir.capture(span(), captured, inner()), set(captured)];
        },
        () => {
          routines.push(routineOf(depth - 1));
          return ir.invoke(span(), routines[routines.length - 1], [scope]);
        },
      ];
      return pick(depth > 0 ? [...simple, ...compound] : simple)();
    });

  const routineOf = (depth: number) => {
    const [parent, scope] = [ir.local("data"), ir.local("scope")];
    const body = [ir.assign(span(), scope, ir.core.newScope(parent)), ...block(scope, depth, [])];
    // A computed name keeps this scope, and those around it, alive at run time.
    if (below(6) === 0)
      body.push(ir.print(span(), ir.core.getVariable(scope, ir.core.toText(value(scope, 0))), "none"));
    return ir.routine(span(), "part", [parent], body);
  };
  return { main: routineOf(3) };
}

const { datum } = fc.letrec((tie) => {
  const entries = fc.array(fc.tuple(fc.constantFrom(...NAMES), tie("datum")), { maxLength: 3 });
  return {
    datum: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom(0, 3, 1.25, "", "a", "<😀>", null, false),
      fc.array(tie("datum"), { maxLength: 3 }),
      entries.map((pairs) => new Map(pairs)),
      entries.map(Object.fromEntries),
    ),
  };
});

function outcome(render: () => string) {
  try {
    return render();
  } catch (error) {
    const { name, code, line, includedFrom } = error as Record<string, unknown>;
    if (name !== "TemplateError") throw error;
    return { code, line, includedFrom };
  }
}

test("the passes keep a program's meaning, and both back ends agree on it", () => {
  const settings = { runtime: 1, name: "t" };
  const choices = fc.noBias(fc.array(fc.nat(9999), { minLength: 400, maxLength: 400 }));
  fc.assert(
    fc.property(choices, fc.record({ a: datum, b: datum, size: datum }), (numbers, data) => {
      const expected = outcome(() => renderTemplate(instantiate(programOf(numbers), settings, "interpret"), data));
      const program = programOf(numbers);
      optimize(program, "html");
      for (const backend of ["interpret", "compile"] as const) {
        const template = instantiate(program, settings, backend);
        expect(outcome(() => renderTemplate(template, data))).toEqual(expected);
        expect(outcome(() => Buffer.from(renderTemplateBytes(template, data)).toString())).toEqual(expected);
      }
      for (const routine of routinesOf(program)) routine.body = outline(routine, TINY_PARTS);
      const inParts = instantiate(program, settings, "compile");
      expect(outcome(() => renderTemplate(inParts, data))).toEqual(expected);
      expect(outcome(() => Buffer.from(renderTemplateBytes(inParts, data)).toString())).toEqual(expected);
      parse(printCode(emitModule(program, settings, {})), { ecmaVersion: 2022, sourceType: "module" });
    }),
    { seed: 9, numRuns: Number(process.env.RUNS ?? 400), endOnFailure: true },
  );
});
