import type * as js from "estree";
import * as b from "../emit/estree.ts";
import type { TopLevel } from "../emit/print.ts";

// V8 reports the line only of the function on top of a sample's stack. For a sample inside a helper it names the calling
// function, but not the line that called. So each call is made through a relay of its own, a one-line function that the
// optimizer inlines away and that the profiler still shows.

const PREFIX = "relay·";

export function isRelay(functionName: string): boolean {
  return functionName.startsWith(PREFIX);
}

/** The body of a factory, with the calls in its template functions relayed. Each relay has its call's place in the map. */
export function withRelays(body: readonly TopLevel[]): TopLevel[] {
  const relays: js.Statement[] = [];
  let place: js.SourceLocation | null | undefined;

  const relay = ({ callee, arguments: args }: js.SimpleCallExpression, loc: typeof place): js.Expression => {
    const name: js.Identifier = { ...b.identifier(`${PREFIX}${relays.length}`), loc };
    const passed = (callee.type === "MemberExpression" ? [callee.object, ...args] : args) as js.Expression[];
    const params = passed.map((_, index) => b.identifier(`argument·${index}`));
    const [receiver, ...rest] = params;
    const inner =
      callee.type === "MemberExpression" && receiver
        ? b.call({ ...callee, object: receiver }, rest)
        : b.call(callee as js.Expression, params);
    const init: js.Expression = { type: "ArrowFunctionExpression", params, body: inner, expression: true };
    relays.push({
      type: "VariableDeclaration",
      kind: "const",
      declarations: [{ type: "VariableDeclarator", id: name, init }],
    });
    return b.call(name, passed);
  };

  const rewrite = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(rewrite);
    if (typeof value !== "object" || value === null || !("type" in value)) return value;
    const node = value as js.Node;
    place = node.loc ?? place;
    if (node.type === "Identifier" || node.type === "Literal" || node.type === "CatchClause") return node;
    const loc = (node.type === "CallExpression" && node.callee.loc) || place;
    const copy = Object.fromEntries(
      Object.entries(node).map(([key, part]) => [key, rewrite(part)]),
    ) as unknown as js.Node;
    return copy.type === "CallExpression" ? relay(copy, loc) : copy;
  };

  // astring maps a function by its own place, not by that of its name.
  const rewritten = body.map((node) =>
    node.type === "FunctionDeclaration" ? (rewrite({ ...node, loc: node.id.loc }) as TopLevel) : node,
  );
  return [...rewritten.slice(0, -1), ...relays, ...rewritten.slice(-1)];
}
