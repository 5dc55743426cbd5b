import type * as js from "estree";
import * as ir from "../ir/index.ts";
import { operandsOf } from "../ir/walk.ts";
import type { Span } from "../source/source.ts";
import * as b from "./estree.ts";
import { ExpressionEmitter } from "./expression.ts";
import type { ModuleScope, PendingFunction, Target } from "./module-scope.ts";
import { isPart } from "./outline.ts";

const LONGEST_CHAIN = 100;
const FEWEST_MENTIONS_TO_BIND = 5;

/** An ES module, or the function that an engine evaluates. */
export type Home = "module" | "factory";

/** Where output goes: a string in the variable, or the byte buffer at the offset in it. */
interface Sink {
  readonly target: Target;
  readonly variable: string;
}

/**
 * ```js
 * function page_text(data) {
 *   let out = "", tag = "page.tpl:1:1";
 *   try { …; return out; } catch (error) { throw locate(error, tag); }
 * }
 * ```
 * Only the `catch` reads `tag`, so optimized code does not store it: positions cost nothing until a render fails.
 */
export function emitFunction(module: ModuleScope, pending: PendingFunction, home: Home): js.FunctionDeclaration {
  return new FunctionEmitter(module, pending.target).emit(pending, home);
}

class FunctionEmitter {
  readonly #module: ModuleScope;
  readonly #expressions: ExpressionEmitter;
  readonly #result: Sink;
  #sink: Sink;
  /** What `tag` is known to hold here. */
  #tag: unknown;
  readonly #labels = new Map<ir.Label, string>();
  #innermostLoop: ir.Label | undefined;

  constructor(module: ModuleScope, target: Target) {
    this.#module = module;
    this.#expressions = new ExpressionEmitter(module);
    this.#result = { target, variable: target === "text" ? "out" : "at" };
    this.#sink = this.#result;
  }

  emit({ routine, target, name }: PendingFunction, home: Home): js.FunctionDeclaration {
    this.#module.mentions.clear();
    const params = routine.params.map((param) => this.#expressions.local(param).name);
    const start = this.#module.tag(routine.span);
    const body = [...this.#block(this.#module.bodyOf(routine)).body, b.returns(b.identifier(this.#result.variable))];
    const located = ["error", "tag", ...(this.#module.tags.includes.length > 0 ? ["includes"] : [])];
    const rethrow = this.#module.call(
      ir.core.locate,
      located.map((argument) => b.identifier(argument)),
    );
    const handler = b.block([{ type: "ThrowStatement", argument: rethrow }]);
    return b.declareFunction(b.identifier(name, routine.span), target === "text" ? params : ["at", ...params], [
      ...(home === "module" ? this.#bindImports() : []),
      b.declare("let", [
        ...(target === "text" ? [["out", b.string("")] as const] : []),
        ["tag", start],
        ...this.#expressions.variables.slice(params.length).map((variable) => [variable] as const),
      ]),
      {
        type: "TryStatement",
        block: b.block(body),
        handler: { type: "CatchClause", param: b.identifier("error"), body: handler },
      },
    ]);
  }

  /**
   * `const $putText = putText`. V8 loads and checks an import at every mention, and each check is one more way into the
   * `catch`. With a local, a page of 200 tags is optimized in a tenth of the time, and runs faster before and after.
   */
  #bindImports(): js.Statement[] {
    const bindings: [string, js.Expression][] = [];
    for (const [imported, mentions] of this.#module.mentions) {
      if (mentions.length < FEWEST_MENTIONS_TO_BIND) continue;
      const local = this.#expressions.names.fresh(`$${imported}`);
      for (const mention of mentions) mention.name = local;
      bindings.push([local, b.identifier(imported)]);
    }
    return bindings.length > 0 ? [b.declare("const", bindings)] : [];
  }

  #block(body: ir.Block, opening: js.Statement[] = []): js.BlockStatement {
    const statements = opening;
    this.#tag = undefined;
    for (const node of body) for (const emitted of this.#statement(node)) statements.push(emitted);
    this.#tag = undefined;
    return b.block(statements);
  }

  #statement(node: ir.Statement): js.Statement[] {
    const { span } = node;
    switch (node.kind) {
      case "text":
        return [this.#write(this.#text(node), span)];
      case "print":
        return [...this.#mark(span), this.#write(this.#print(node), span)];
      case "evaluate":
        return [
          ...(canFail(node.value) ? this.#mark(span) : []),
          b.statement(this.#expressions.emit(node.value, span)),
        ];
      case "if":
        return this.#if(node);
      case "each":
        return this.#each(node);
      case "while":
        return [this.#while(node)];
      case "labelled":
        return [this.#labelled(node.label, this.#block(node.body))];
      case "break":
      case "continue": {
        const label = node.label === this.#innermostLoop ? null : b.identifier(this.#labelName(node.label));
        return [{ type: node.kind === "break" ? "BreakStatement" : "ContinueStatement", label }];
      }
      case "capture":
        return this.#capture(node);
      case "invoke":
        return this.#invoke(node);
      case "return":
        return [b.returns(b.identifier(this.#result.variable, span))];
    }
  }

  #mark(span: Span): js.Statement[] {
    const tag = this.#module.tag(span);
    if (tag.value === this.#tag) return [];
    this.#tag = tag.value;
    return [b.statement(this.#markAt(span))];
  }

  /** For a call of a part, whose faults have their whole position already. */
  #unmark(): js.Statement[] {
    if (this.#tag === "") return [];
    this.#tag = "";
    return [b.statement(b.assign(b.identifier("tag"), b.string("")))];
  }

  #markAt(span: Span): js.Expression {
    return b.assign(b.identifier("tag", span), this.#module.tag(span));
  }

  /** For an expression that no statement can precede: the test of an `else if` or of a loop. */
  #marked(node: ir.Expression, span: Span): js.Expression {
    const emitted = this.#expressions.emit(node, span);
    return canFail(node) ? b.sequence([this.#markAt(span), emitted]) : emitted;
  }

  #write(value: js.Expression, span: Span): js.Statement {
    const { target, variable } = this.#sink;
    return b.statement(b.assign(b.identifier(variable, span), value, target === "text" ? "+=" : "="));
  }

  #text({ text, span }: ir.Text): js.Expression {
    if (this.#sink.target === "text") return b.string(text, span);
    return this.#module.call(ir.core.putText, [b.identifier("at"), this.#module.encodedText(text)], span);
  }

  #print(node: ir.Print): js.Expression {
    const args = [this.#expressions.emit(node.value, node.span)];
    if (typeof node.escape !== "string") args.push(this.#module.import(node.escape));
    const plain = args.length === 1;
    return this.#sink.target === "text"
      ? this.#module.call(plain ? ir.core.toText : ir.core.escaped, args, node.span)
      : this.#module.call(plain ? ir.core.putValue : ir.core.putEscaped, [b.identifier("at"), ...args], node.span);
  }

  #if(node: ir.If): js.Statement[] {
    const [first] = node.branches;
    const mark = first && canFail(first.test) ? this.#mark(first.span) : [];
    const branches = node.branches.map((branch) => ({
      test:
        branch === first ? this.#expressions.emit(branch.test, branch.span) : this.#marked(branch.test, branch.span),
      consequent: this.#block(branch.body),
    }));
    if (branches.length > LONGEST_CHAIN) return [...mark, this.#flatChain(branches, node.otherwise)];
    let chain: js.Statement | null = node.otherwise.length > 0 ? this.#block(node.otherwise) : null;
    for (const branch of branches.reverse())
      chain = { type: "IfStatement", test: branch.test, consequent: branch.consequent, alternate: chain };
    return chain ? [...mark, chain] : mark;
  }

  /** `else if` nests, and no printer or parser survives thousands of levels. */
  #flatChain(
    branches: readonly { test: js.Expression; consequent: js.BlockStatement }[],
    otherwise: ir.Block,
  ): js.Statement {
    const end = ir.label("chosen");
    const leave: js.Statement = { type: "BreakStatement", label: b.identifier(this.#labelName(end)) };
    const tests = branches.map(
      ({ test, consequent }): js.Statement => ({
        type: "IfStatement",
        test,
        consequent: b.block([...consequent.body, leave]),
      }),
    );
    return this.#labelled(end, this.#block(otherwise, tests));
  }

  #each(node: ir.Each): js.Statement[] {
    const { span } = node;
    const expressions = this.#expressions;
    const before = this.#mark(span);
    const opening = node.metered ? this.#turn(span) : [];
    let collection = expressions.emit(node.collection, span);
    const counter = node.index ?? (node.key && ir.local("index"));
    if (node.key || node.index) {
      const held = b.identifier(expressions.variable("collection"), span);
      before.push(b.statement(b.assign(held, collection)));
      collection = held;
    }
    if (counter) {
      const index = expressions.local(counter, span);
      before.push(b.statement(b.assign(index, b.primitive(-1))));
      opening.push(b.statement({ type: "UpdateExpression", operator: "++", prefix: false, argument: index }));
      if (node.key) {
        const keys = b.identifier(expressions.variable("keys"), span);
        before.push(b.statement(b.assign(keys, this.#module.call(ir.core.keysOf, [collection], span))));
        const key = b.conditional(keys, b.property(keys, index), index);
        opening.push(b.statement(b.assign(expressions.local(node.key, span), key)));
      }
    }
    const loop: js.Statement = {
      type: "ForOfStatement",
      await: false,
      left: expressions.local(node.value, span),
      right: this.#module.call(ir.core.valuesOf, [collection], span),
      body: this.#loopBody(node, opening),
    };
    return [...before, this.#labelled(node.label, loop)];
  }

  #while(node: ir.While): js.Statement {
    const test = this.#marked(node.test, node.span);
    const body = this.#loopBody(node, this.#turn(node.span));
    const loop: js.Statement = node.update
      ? { type: "ForStatement", test, update: this.#marked(node.update, node.span), body }
      : { type: "WhileStatement", test, body };
    return this.#labelled(node.label, loop);
  }

  #turn(span: Span): js.Statement[] {
    const output = this.#sink.target === "text" ? [b.identifier(this.#sink.variable)] : [];
    return [b.statement(this.#markAt(span)), b.statement(this.#module.call(ir.core.turn, output, span))];
  }

  #loopBody(node: ir.Each | ir.While, opening: js.Statement[]): js.BlockStatement {
    const outer = this.#innermostLoop;
    this.#innermostLoop = node.label;
    const body = this.#block(node.body, opening);
    this.#innermostLoop = outer;
    return body;
  }

  #labelName(label: ir.Label): string {
    const name = this.#labels.get(label) ?? this.#expressions.names.fresh(label.name);
    this.#labels.set(label, name);
    return name;
  }

  /** Labels the statement only where a jump inside it asked for the name. */
  #labelled(label: ir.Label, body: js.Statement): js.Statement {
    const name = this.#labels.get(label);
    return name === undefined ? body : { type: "LabeledStatement", label: b.identifier(name), body };
  }

  #capture(node: ir.Capture): js.Statement[] {
    const outer = this.#sink;
    const captured = b.identifier(this.#expressions.variable("captured"), node.span);
    this.#sink = { target: "text", variable: captured.name };
    const { body } = this.#block(node.body, [b.statement(b.assign(captured, b.string("")))]);
    this.#sink = outer;
    const checked = this.#module.call(ir.core.checkOutput, [captured], node.span);
    return [
      ...body,
      ...this.#mark(node.span),
      b.statement(b.assign(this.#expressions.local(node.target, node.span), checked)),
    ];
  }

  #invoke({ callee, args, span }: ir.Invoke): js.Statement[] {
    const { target } = this.#sink;
    const called =
      callee.kind === "fragment"
        ? this.#module.function(callee.routine, target, span)
        : b.property(this.#expressions.emit(callee, span), target);
    const values = args.map((arg) => this.#expressions.emit(arg, span));
    const write = this.#write(b.call(called, target === "text" ? values : [b.identifier("at"), ...values]), span);
    if (callee.kind === "fragment" && isPart(callee.routine)) return [...this.#unmark(), write];
    return [
      ...this.#mark(span),
      b.statement(this.#module.call(ir.core.enter, [], span)),
      write,
      b.statement(this.#module.call(ir.core.leave, target === "text" ? [b.identifier(this.#sink.variable)] : [], span)),
    ];
  }
}

function canFail(node: ir.Expression): boolean {
  return node.kind === "call" || node.kind === "member" || operandsOf(node).some(canFail);
}
