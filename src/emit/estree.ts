import type * as js from "estree";
import type { Span } from "../source/source.ts";

// Builders for ESTree. Every name and value reaches generated code through `identifier` or `primitive`, which is why
// no template text can become code. astring itself checks nothing.

const ASCII_IDENTIFIER = /^[A-Za-z_$][\w$]*$/;
const IDENTIFIER = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;

export function isIdentifierName(name: string): boolean {
  return ASCII_IDENTIFIER.test(name) || IDENTIFIER.test(name);
}

/** astring hands `loc.start` to the source map untouched, so it can carry the span itself. */
function locationOf(span: Span | undefined): js.SourceLocation | undefined {
  return span && ({ start: span } as unknown as js.SourceLocation);
}

export function identifier(name: string, span?: Span): js.Identifier {
  if (!isIdentifierName(name)) throw new Error(`not an identifier: ${JSON.stringify(name)}`);
  return { type: "Identifier", name, loc: locationOf(span) };
}

export function withSpan<Node extends js.BaseNode>(node: Node, span: Span): Node {
  return { ...node, loc: locationOf(span) };
}

// U+2028 and U+2029 would shift line numbers, and `<!--` or `</script` would end an inline script.
const UNSAFE = /[\u2028\u2029]|<(?=!--|\/script)/gi;
const asEscape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;

export function string(value: string, span?: Span): js.Literal {
  const json = JSON.stringify(value);
  const raw = json.search(UNSAFE) < 0 ? json : json.replace(UNSAFE, asEscape);
  return { type: "Literal", value, raw, loc: locationOf(span) };
}

export function primitive(value: string | number | boolean | null | undefined): js.Expression {
  if (typeof value === "string") return string(value);
  if (value === undefined) return identifier("undefined");
  if (typeof value !== "number") return { type: "Literal", value };
  if (value < 0 || Object.is(value, -0)) return unary("-", primitive(-value));
  return Number.isFinite(value) ? { type: "Literal", value } : identifier(`${value}`);
}

export function unary(operator: js.UnaryOperator, argument: js.Expression): js.Expression {
  return { type: "UnaryExpression", operator, prefix: true, argument };
}

export function binary(left: js.Expression, operator: js.BinaryOperator, right: js.Expression): js.Expression {
  return { type: "BinaryExpression", operator, left, right };
}

export function logical(left: js.Expression, operator: js.LogicalOperator, right: js.Expression): js.Expression {
  return { type: "LogicalExpression", operator, left, right };
}

export function conditional(test: js.Expression, consequent: js.Expression, alternate: js.Expression): js.Expression {
  return { type: "ConditionalExpression", test, consequent, alternate };
}

export function assign(
  left: js.Identifier,
  right: js.Expression,
  operator: js.AssignmentOperator = "=",
): js.Expression {
  return { type: "AssignmentExpression", operator, left, right };
}

export function sequence(expressions: js.Expression[]): js.Expression {
  return { type: "SequenceExpression", expressions };
}

/** `object.key` for a name, else `object[key]`. */
export function property(object: js.Expression, key: string | js.Expression, optional = false): js.Expression {
  const named = typeof key === "string" && isIdentifierName(key);
  const access: js.MemberExpression = {
    type: "MemberExpression",
    object,
    property: typeof key !== "string" ? key : named ? identifier(key) : string(key),
    computed: !named,
    optional,
  };
  return optional ? { type: "ChainExpression", expression: access } : access;
}

export function call(callee: js.Expression, args: js.Expression[]): js.SimpleCallExpression {
  return { type: "CallExpression", callee, arguments: args, optional: false };
}

export interface PureCall extends js.SimpleCallExpression {
  readonly pure?: boolean;
}

/** A call that a bundler may drop where its result is not used. */
export function pureCall(callee: js.Expression, args: js.Expression[]): PureCall {
  return { type: "CallExpression", callee, arguments: args, optional: false, pure: true };
}

export function construct(name: string, args: js.Expression[]): js.Expression {
  return { type: "NewExpression", callee: identifier(name), arguments: args };
}

export function array(elements: js.Expression[]): js.Expression {
  return { type: "ArrayExpression", elements };
}

export function object(entries: Iterable<readonly [string, js.Expression]>): js.Expression {
  const properties = Array.from(entries, ([name, value]): js.Property => {
    // Only as a computed key is `__proto__` an ordinary property.
    const computed = name === "__proto__";
    const key = isIdentifierName(name) && !computed ? identifier(name) : string(name);
    const shorthand = key.type === "Identifier" && value.type === "Identifier" && value.name === name;
    return { type: "Property", kind: "init", key, value, computed, shorthand, method: false };
  });
  return { type: "ObjectExpression", properties };
}

export function statement(expression: js.Expression): js.Statement {
  return { type: "ExpressionStatement", expression };
}

export function block(body: js.Statement[]): js.BlockStatement {
  return { type: "BlockStatement", body };
}

export function returns(argument: js.Expression): js.Statement {
  return { type: "ReturnStatement", argument };
}

export function declare(
  kind: "let" | "const",
  bindings: readonly (readonly [string, js.Expression?])[],
): js.VariableDeclaration {
  const declarations = bindings.map(
    ([name, init]): js.VariableDeclarator => ({ type: "VariableDeclarator", id: identifier(name), init }),
  );
  return { type: "VariableDeclaration", kind, declarations };
}

export function declareFunction(
  id: js.Identifier,
  params: readonly string[],
  body: js.Statement[],
): js.FunctionDeclaration {
  return { type: "FunctionDeclaration", id, params: params.map((name) => identifier(name)), body: block(body) };
}

export function exported(declaration: js.FunctionDeclaration | js.VariableDeclaration): js.ModuleDeclaration {
  return { type: "ExportNamedDeclaration", declaration, specifiers: [], attributes: [] };
}

function importFrom(from: string, specifiers: js.ImportDeclaration["specifiers"]): js.ModuleDeclaration {
  return { type: "ImportDeclaration", specifiers, source: string(from), attributes: [] };
}

/** Each pair is the exported name and the local one. */
export function importNames(from: string, names: readonly (readonly [string, string])[]): js.ModuleDeclaration {
  return importFrom(
    from,
    names.map(([name, local]) => ({ type: "ImportSpecifier", imported: identifier(name), local: identifier(local) })),
  );
}

export function importNamespace(from: string, local: string): js.ModuleDeclaration {
  return importFrom(from, [{ type: "ImportNamespaceSpecifier", local: identifier(local) }]);
}
