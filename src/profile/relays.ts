import type * as js from "estree";
import * as b from "../emit/estree.ts";
import type { TopLevel } from "../emit/print.ts";

// V8 reports a line only for the top frame of a sample, and for inlined code that is a line of the helper. Neither says
// which tag called. So each call is made through a relay of its own. The helper may be inlined into its relay, as it is
// into a template otherwise, but the relay stays a frame.

const PREFIX = "relay·";
const NEVER: js.Identifier = b.identifier("never·");

/** Code that never runs, and takes a relay past the 460 bytes of bytecode up to which V8 inlines. */
const BALLAST: js.Expression = b.call(
  NEVER,
  Array.from({ length: 160 }, (): js.Expression => NEVER),
);

export function isRelay(functionName: string): boolean {
  return functionName.startsWith(PREFIX);
}

/** The body of a factory, with the calls in its template functions relayed. Each relay has its call's place in the map. */
export function withRelays(body: readonly TopLevel[]): TopLevel[] {
  const relays: js.Statement[] = [b.declare("const", [[NEVER.name, b.primitive(false)]])];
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
    const body = b.conditional(NEVER, BALLAST, inner);
    const init: js.Expression = { type: "ArrowFunctionExpression", params, body, expression: true };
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
