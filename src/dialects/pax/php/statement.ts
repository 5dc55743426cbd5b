import * as ir from "../../../ir/index.ts";
import { errorAt } from "../../../source/diagnostics.ts";
import type { Code } from "../passage.ts";
import { assignTo, inPlace, placeOf } from "./assignment.ts";
import { DUMPING, libraryName, lowerLibraryCall } from "./call.ts";
import { Context } from "./context.ts";
import { lowerExpression, lowerTest } from "./expression.ts";
import { parsePhp } from "./parser.ts";
import { lowerEcho, printValue } from "./strings.ts";
import type { Call, Expression, For, Foreach, If, Jump, Statement, Switch } from "./syntax.ts";

/** What `break` and `continue` can name. */
interface Target {
  readonly label: ir.Label;
  readonly isLoop: boolean;
}

export function lowerPhp(unit: ir.Unit, code: Code, scope: ir.Local): ir.Block {
  const lowering = new Statements(new Context(unit, code.span, scope));
  return [ir.labelled(code.span, lowering.block, lowering.lower(parsePhp(code.span, code.isFile)))];
}

class Statements {
  /** What `return` leaves. */
  readonly block: ir.Label = ir.label("block");
  readonly #context: Context;
  readonly #targets: Target[] = [];

  constructor(context: Context) {
    this.#context = context;
  }

  lower(node: Statement | null): ir.Block {
    return node ? this.#context.nested(node, () => this.#lowerNode(node)) : [];
  }

  #lowerNode(node: Statement): ir.Block {
    const context = this.#context;
    const span = context.spanOf(node);
    switch (node.kind) {
      case "program":
      case "block":
        return node.children.flatMap((child) => this.lower(child));
      case "inline":
        return [ir.text(span, node.value)];
      case "echo":
        return node.expressions.flatMap((value) => lowerEcho(value, context));
      case "expressionstatement":
        return this.#effect(node.expression);
      case "if":
        return [this.#if(node)];
      case "while": {
        const test = lowerTest(node.test, context);
        return [this.#inLoop((label) => ir.repeat(span, { label, test }, this.lower(node.body)))];
      }
      case "do": {
        const isFirst = ir.local("isFirst");
        const parts = {
          test: ir.logical(isFirst, "||", lowerTest(node.test, context)),
          update: ir.assignment(isFirst, false),
        };
        return [
          ir.assign(span, isFirst, true),
          this.#inLoop((label) => ir.repeat(span, { ...parts, label }, this.lower(node.body))),
        ];
      }
      case "for":
        return this.#for(node);
      case "foreach":
        return [this.#foreach(node)];
      case "switch":
        return this.#switch(node);
      case "break":
      case "continue":
        return this.#jump(node);
      case "return":
        return [...(node.expr ? this.#effect(node.expr) : []), ir.jump(span, "break", this.block)];
      case "unset":
        return node.variables.map((variable) => {
          const place = placeOf(variable, context);
          return ir.evaluate(span, inPlace(place, place.remove()));
        });
      // Every variable of a block is global already.
      case "global":
      case "noop":
        return [];
      default:
        context.refuse(node);
        return [];
    }
  }

  /** An expression whose value is not used, so it may print. */
  #effect(node: Expression): ir.Block {
    const context = this.#context;
    const span = context.spanOf(node);
    if (node.kind === "print") return lowerEcho(node.expression, context);
    if (node.kind === "retif" && node.trueExpr) {
      const { test, trueExpr, falseExpr } = node;
      return context.nested(node, () => [
        ir.when(span, lowerTest(test, context), this.#effect(trueExpr), this.#effect(falseExpr)),
      ]);
    }
    if (node.kind === "bin" && ["&&", "and", "||", "or"].includes(node.type)) {
      const left = lowerTest(node.left, context);
      const test = node.type === "&&" || node.type === "and" ? left : ir.not(left);
      return context.nested(node, () => [ir.when(span, test, this.#effect(node.right))]);
    }
    const name = node.kind === "call" ? libraryName(node, context) : undefined;
    if (node.kind === "call" && name === "printf") {
      return [printValue(node, ir.expression(lowerLibraryCall("sprintf", node, context)), context)];
    }
    if (node.kind === "call" && name && DUMPING.includes(name) && node.arguments.length === 1) {
      const returning: Call = { ...node, arguments: [...node.arguments, { kind: "boolean", value: true }] };
      return [ir.print(span, lowerExpression(returning, context))];
    }
    return [ir.evaluate(span, lowerExpression(node, context))];
  }

  #if(first: If): ir.Statement {
    const branches: ir.Branch[] = [];
    let node: Statement | null = first;
    for (; node?.kind === "if"; node = node.alternate) {
      branches.push({
        span: this.#context.spanOf(node),
        test: lowerTest(node.test, this.#context),
        body: this.lower(node.body),
      });
    }
    return ir.choose(this.#context.spanOf(first), branches, this.lower(node));
  }

  #for(node: For): ir.Block {
    const context = this.#context;
    const all = (expressions: readonly Expression[]): ir.Expression =>
      expressions.length > 0
        ? ir.sequence(...expressions.map((item) => lowerExpression(item, context)))
        : ir.literal(true);
    const parts = { test: ir.php.toBool(all(node.test)), update: all(node.increment) };
    return [
      ...node.init.flatMap((expression) => this.#effect(expression)),
      this.#inLoop((label) => ir.repeat(context.spanOf(node), { ...parts, label }, this.lower(node.body))),
    ];
  }

  #foreach(node: Foreach): ir.Statement {
    const context = this.#context;
    const span = context.spanOf(node);
    const [key, value] = [ir.local("key"), ir.local("item")];
    const collection = lowerExpression(node.source, context);
    const start = [assignTo(node.value, value, context), ...(node.key ? [assignTo(node.key, key, context)] : [])];
    return this.#inLoop((label) =>
      ir.each(span, { label, collection, value, key: node.key ? key : undefined }, [
        ...start.map((step) => ir.evaluate(span, step)),
        ...this.lower(node.body),
      ]),
    );
  }

  /** Finds the case to start at, then runs it and all that follow. */
  #switch(node: Switch): ir.Block {
    const context = this.#context;
    const span = context.spanOf(node);
    const [subject, start, label] = [ir.local("subject"), ir.local("firstCase"), ir.label("cases")];
    const cases = node.body.children.filter((child) => child.kind === "case");
    const branches = cases.flatMap(({ test }, index) =>
      test
        ? { span, test: ir.php.equals(subject, lowerExpression(test, context)), body: [ir.assign(span, start, index)] }
        : [],
    );
    const fallback = cases.findIndex(({ test }) => !test);
    const bodies = this.#within({ label, isLoop: false }, () =>
      cases.map(({ body }, index) => ir.when(span, ir.binary(start, "<=", index), this.lower(body))),
    );
    return [
      ir.assign(span, subject, lowerExpression(node.test, context)),
      ir.choose(span, branches, [ir.assign(span, start, fallback < 0 ? cases.length : fallback)]),
      ir.labelled(span, label, bodies),
    ];
  }

  #jump(node: Jump): ir.Block {
    const span = this.#context.spanOf(node);
    const level = node.level ? Number(node.level.kind === "number" && node.level.value) : 1;
    const target = level > 0 ? this.#targets.at(-level) : undefined;
    if (target) return [ir.jump(span, target.isLoop ? node.kind : "break", target.label)];
    this.#context.unit.report(errorAt(span, "syntax", `this "${node.kind}" is not inside that many loops`));
    return [];
  }

  #inLoop(lower: (label: ir.Label) => ir.Statement): ir.Statement {
    const label = ir.label();
    return this.#within({ label, isLoop: true }, () => lower(label));
  }

  #within<Result>(target: Target, lower: () => Result): Result {
    this.#targets.push(target);
    const result = lower();
    this.#targets.pop();
    return result;
  }
}
