import type { Block, Expression, Local, Program, Routine, Statement } from "./nodes.ts";

// The only code that knows where each node keeps its children.

export function operandsOf(node: Expression): readonly Expression[] {
  switch (node.kind) {
    case "member":
      return node.extra.length > 0 ? [node.object, node.key, ...node.extra] : [node.object, node.key];
    case "field":
      return [node.object, node.key];
    case "list":
    case "sequence":
      return node.items;
    case "record":
      return node.entries.map(([, value]) => value);
    case "not":
      return [node.operand];
    case "binary":
    case "logical":
      return [node.left, node.right];
    case "conditional":
      return [node.test, node.consequent, node.alternate];
    case "assign":
      return [node.value];
    case "call":
      return node.args;
    case "literal":
    case "local":
    case "runtime":
    case "fragment":
    case "script":
      return NONE;
  }
}

const NONE: readonly never[] = [];

export type Rewrite = (node: Expression) => Expression;

// A pass leaves most nodes as they are. The `map` functions hand those back rather than copy them, and spell
// out the common copies: V8 gives a spread of many kinds of object new hidden classes, which slows every later pass.

function mapAll<Item>(items: readonly Item[], rewrite: (item: Item) => Item): readonly Item[] {
  let copy: Item[] | undefined;
  for (let index = 0; index < items.length; index++) {
    const item = rewrite(items[index] as Item);
    if (item !== items[index]) copy ??= items.slice(0, index);
    copy?.push(item);
  }
  return copy ?? items;
}

/** The node with each operand rewritten, in the order of evaluation. The target of an assignment is no operand. */
export function mapOperands(node: Expression, rewrite: Rewrite): Expression {
  switch (node.kind) {
    case "member": {
      const object = rewrite(node.object);
      const key = rewrite(node.key);
      const extra = mapAll(node.extra, rewrite);
      if (object === node.object && key === node.key && extra === node.extra) return node;
      return { kind: "member", object, key, read: node.read, extra, span: node.span };
    }
    case "field": {
      const object = rewrite(node.object);
      const key = rewrite(node.key);
      return object === node.object && key === node.key ? node : { ...node, object, key };
    }
    case "list":
    case "sequence": {
      const items = mapAll(node.items, rewrite);
      return items === node.items ? node : { ...node, items };
    }
    case "record":
      return { ...node, entries: node.entries.map(([key, value]) => [key, rewrite(value)] as const) };
    case "not":
      return { ...node, operand: rewrite(node.operand) };
    case "binary":
    case "logical": {
      const left = rewrite(node.left);
      const right = rewrite(node.right);
      return left === node.left && right === node.right ? node : { ...node, left, right };
    }
    case "conditional":
      return {
        ...node,
        test: rewrite(node.test),
        consequent: rewrite(node.consequent),
        alternate: rewrite(node.alternate),
      };
    case "assign": {
      const value = rewrite(node.value);
      return value === node.value ? node : { kind: "assign", target: node.target, value, span: node.span };
    }
    case "call": {
      const args = mapAll(node.args, rewrite);
      return args === node.args ? node : { kind: "call", callee: node.callee, args, span: node.span };
    }
    case "literal":
    case "local":
    case "runtime":
    case "fragment":
    case "script":
      return node;
  }
}

/** A statement's own expressions, without those of its blocks. */
export function expressionsOf(node: Statement): readonly Expression[] {
  switch (node.kind) {
    case "print":
    case "evaluate":
      return [node.value];
    case "if":
      return node.branches.map(({ test }) => test);
    case "each":
      return [node.collection];
    case "while":
      return node.update ? [node.test, node.update] : [node.test];
    case "invoke":
      return [node.callee, ...node.args];
    case "text":
    case "labelled":
    case "break":
    case "continue":
    case "capture":
    case "return":
      return NONE;
  }
}

export function blocksOf(node: Statement): readonly Block[] {
  if (node.kind === "if") return [...node.branches.map(({ body }) => body), node.otherwise];
  return "body" in node ? [node.body] : NONE;
}

/** The statement with its own expressions and its blocks rewritten. */
export function mapParts(node: Statement, rewrite: Rewrite, block: (body: Block) => Block): Statement {
  switch (node.kind) {
    case "print": {
      const value = rewrite(node.value);
      return value === node.value ? node : { kind: "print", span: node.span, value, escape: node.escape };
    }
    case "evaluate": {
      const value = rewrite(node.value);
      return value === node.value ? node : { kind: "evaluate", span: node.span, value };
    }
    case "if": {
      const branches = node.branches.map(({ span, test, body }) => ({ span, test: rewrite(test), body: block(body) }));
      return { kind: "if", span: node.span, branches, otherwise: block(node.otherwise) };
    }
    case "each":
      return { ...node, collection: rewrite(node.collection), body: block(node.body) };
    case "while":
      return { ...node, test: rewrite(node.test), body: block(node.body), update: node.update && rewrite(node.update) };
    case "invoke":
      return { ...node, callee: rewrite(node.callee), args: node.args.map((arg) => rewrite(arg)) };
    case "labelled":
    case "capture":
      return { ...node, body: block(node.body) };
    case "text":
    case "break":
    case "continue":
    case "return":
      return node;
  }
}

export const unchanged: Rewrite = (node) => node;

/** As `body.flatMap(rewrite)`, which is many times slower. */
export function mapBlock(body: Block, rewrite: (node: Statement) => Statement | Block): Block {
  const result: Statement[] = [];
  for (const node of body) {
    const rewritten = rewrite(node);
    if ("kind" in rewritten) result.push(rewritten);
    else for (const part of rewritten) result.push(part);
  }
  return result;
}

/** Rewrites every statement, inner ones first, into any number of statements. */
export function mapStatements(body: Block, rewrite: (node: Statement) => Statement | Block): Block {
  const step = (node: Statement): Statement | Block => rewrite(mapParts(node, unchanged, inner));
  const inner = (block: Block): Block => mapBlock(block, step);
  return inner(body);
}

export function visitStatements(body: Block, visit: (node: Statement) => void): void {
  for (const node of body) {
    visit(node);
    if (node.kind === "if") {
      for (const branch of node.branches) visitStatements(branch.body, visit);
      visitStatements(node.otherwise, visit);
    } else if (node.kind !== "text" && node.kind !== "print" && "body" in node) visitStatements(node.body, visit);
  }
}

export function visitExpression(node: Expression, visit: (node: Expression) => void): void {
  visit(node);
  if (node.kind === "local" || node.kind === "literal") return;
  const operands = operandsOf(node);
  for (let index = 0; index < operands.length; index++) visitExpression(operands[index] as Expression, visit);
}

export function visitExpressions(body: Block, visit: (node: Expression) => void): void {
  visitStatements(body, (statement) => {
    if (statement.kind === "print") visitExpression(statement.value, visit);
    else if (statement.kind !== "text") for (const node of expressionsOf(statement)) visitExpression(node, visit);
  });
}

/** The locals that a statement itself assigns, outside its expressions. */
export function bindingsOf(node: Statement): readonly Local[] {
  if (node.kind === "capture") return [node.target];
  return node.kind === "each" ? [node.value, node.key, node.index].filter((bound) => bound !== undefined) : NONE;
}

/** In how many places each local is assigned. Being a parameter counts as one. */
export function countAssignments({ params, body }: Routine): Map<Local, number> {
  const counts = new Map<Local, number>(params.map((param) => [param, 1]));
  const count = (target: Local): void => void counts.set(target, (counts.get(target) ?? 0) + 1);
  const countIn = (node: Expression): void => {
    if (node.kind === "assign") count(node.target);
  };
  visitStatements(body, (node) => {
    for (const bound of bindingsOf(node)) count(bound);
    for (const part of expressionsOf(node)) visitExpression(part, countIn);
  });
  return counts;
}

/** Every function that the program can reach, `main` first. */
export function routinesOf(program: Program): Routine[] {
  const found = new Set<Routine>([program.main, ...(program.fragments?.values() ?? [])]);
  for (const { body } of found) visitExpressions(body, (node) => node.kind === "fragment" && found.add(node.routine));
  return [...found];
}
