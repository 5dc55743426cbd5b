import type { Expression } from "./syntax.ts";

// php-parser keeps operators in order but groups some unlike PHP 8 (`.` beside `+`, `?:` beside `and`), and accepts chains
// that PHP refuses. So each run of operators is laid flat and grouped again.

type Associativity = "left" | "right" | "none";

/** From the loosest to the tightest. */
const LEVELS: readonly (readonly [Associativity, string])[] = [
  ["left", "or"],
  ["left", "xor"],
  ["left", "and"],
  ["right", "print"],
  ["right", "assign"],
  ["none", "retif"],
  ["right", "??"],
  ["left", "||"],
  ["left", "&&"],
  ["left", "|"],
  ["left", "^"],
  ["left", "&"],
  ["none", "== != <> === !== <=>"],
  ["none", "< <= > >="],
  ["left", "."],
  ["left", "<< >>"],
  ["left", "+ -"],
  ["left", "* / %"],
  ["right", "!"],
  ["left", "instanceof"],
  ["right", "unary cast silent"],
  ["right", "**"],
];

const RANKS: ReadonlyMap<string, number> = new Map(
  LEVELS.flatMap(([, names], rank) => names.split(" ").map((name) => [name, rank] as const)),
);

/** The keys of an operator's operands, by its kind. An assignment's target is never in doubt, so it counts as a prefix. */
const OPERANDS: ReadonlyMap<string, { readonly left?: string; readonly right: string }> = new Map([
  ["bin", { left: "left", right: "right" }],
  ["retif", { left: "test", right: "falseExpr" }],
  ["assign", { right: "right" }],
  ["unary", { right: "what" }],
  ["cast", { right: "expr" }],
  ["silent", { right: "expr" }],
  ["print", { right: "expression" }],
]);

type Tree = Expression & { parenthesizedExpression?: boolean; [key: string]: unknown };

interface Token {
  readonly node: Tree;
  /** Undefined for an operand. */
  readonly rank: number | undefined;
}

function rankOf(node: Tree): number | undefined {
  if (node.kind === "bin") return RANKS.get(node.type.toLowerCase());
  return RANKS.get(node.kind === "unary" && node.type === "!" ? "!" : node.kind);
}

/** Regroups all expressions in a tree, in place. `refuse` is told of a chain that needs brackets. */
export function regroup(value: unknown, refuse: (node: Expression) => never): unknown {
  if (typeof value !== "object" || value === null) return value;
  const root = value as Tree;
  const regroupParts = (node: Tree, except: readonly unknown[]): Tree => {
    for (const key of Object.keys(node)) if (!except.includes(key)) node[key] = regroup(node[key], refuse);
    return node;
  };
  if (!OPERANDS.has(root.kind)) return regroupParts(root, ["loc"]);

  const tokens: Token[] = [];
  const flatten = (node: Tree): void => {
    const keys = node === root || !node.parenthesizedExpression ? OPERANDS.get(node.kind) : undefined;
    if (keys?.left) flatten(node[keys.left] as Tree);
    if (keys) tokens.push({ node: regroupParts(node, ["loc", keys.left, keys.right]), rank: rankOf(node) });
    else tokens.push({ node: regroup(node, refuse) as Tree, rank: undefined });
    if (keys) flatten(node[keys.right] as Tree);
  };
  flatten(root);
  return group(tokens, refuse);
}

function group(tokens: readonly Token[], refuse: (node: Expression) => never): Tree {
  let next = 0;
  const parse = (loosest: number): Tree => {
    const first = tokens[next++] as Token;
    let left = first.rank === undefined ? first.node : withOperands(first.node, undefined, parse(first.rank));
    let previous: Token | undefined;
    for (let token = tokens[next]; token?.rank !== undefined && token.rank >= loosest; token = tokens[next]) {
      const [associativity] = LEVELS[token.rank] as (typeof LEVELS)[number];
      const chains = previous?.rank === token.rank && !(isShortTernary(previous.node) && isShortTernary(token.node));
      if (associativity === "none" && chains) refuse(token.node);
      next++;
      left = withOperands(token.node, left, parse(associativity === "right" ? token.rank : token.rank + 1));
      previous = token;
    }
    return left;
  };
  return parse(0);
}

const isShortTernary = (node: Tree): boolean => node.kind === "retif" && !node.trueExpr;

function withOperands(node: Tree, left: Tree | undefined, right: Tree): Tree {
  const keys = OPERANDS.get(node.kind);
  if (keys) node[keys.right] = right;
  if (keys?.left) node[keys.left] = left;
  return node;
}
