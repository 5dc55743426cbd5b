import * as ir from "../../../ir/index.ts";
import type { Span } from "../../../source/source.ts";
import { type Encoding, encoded, fusedEscape } from "./encoding.ts";
import { helpers } from "./runtime.ts";
import type { Test } from "./scope.ts";

/** What a field comes to. It stays a tree, so that printing it writes each part in place and builds no string. */
export type Value =
  | { readonly kind: "data"; readonly value: ir.Expression; readonly encoding: Encoding }
  /** A string that is ready for the page. */
  | { readonly kind: "markup"; readonly text: ir.Expression }
  | { readonly kind: "parts"; readonly parts: readonly Value[] }
  | { readonly kind: "choice"; readonly test: ir.Expression; readonly taken: Value; readonly otherwise: Value }
  | { readonly kind: "let"; readonly setup: ir.Expression; readonly body: Value };

export function markup(text: ir.Operand): Value {
  return { kind: "markup", text: ir.expression(text) };
}

export const BLANK: Value = markup("");

export function joined(parts: readonly Value[]): Value {
  return parts.length > 1 ? { kind: "parts", parts } : (parts[0] ?? BLANK);
}

export function choice(test: Test, taken: () => Value, otherwise: () => Value): Value {
  if (typeof test === "boolean") return test ? taken() : otherwise();
  return { kind: "choice", test, taken: taken(), otherwise: otherwise() };
}

export function constantOf(node: ir.Expression): string | undefined {
  return node.kind === "literal" && typeof node.value === "string" ? node.value : undefined;
}

/** With `forTest` it is the text that the original would compare, whatever the option `escape` adds. */
export function textOf(value: Value, forTest = false): ir.Expression {
  switch (value.kind) {
    case "data":
      return encoded(value.value, value.encoding, forTest);
    case "markup":
      return value.text;
    case "parts": {
      const parts = value.parts.map((part) => textOf(part, forTest));
      const constants = parts.map(constantOf);
      return constants.includes(undefined) ? ir.php.concat(...parts) : ir.literal(constants.join(""));
    }
    case "choice":
      return ir.conditional(value.test, textOf(value.taken, forTest), textOf(value.otherwise, forTest));
    case "let":
      return ir.sequence(value.setup, textOf(value.body, forTest));
  }
}

export function printed(span: Span, value: Value): ir.Block {
  switch (value.kind) {
    case "data": {
      const escaping = fusedEscape(value.encoding);
      return [escaping ? ir.print(span, value.value, escaping) : ir.print(span, textOf(value), "none")];
    }
    case "markup":
      return constantOf(value.text) === "" ? [] : [ir.print(span, value.text, "none")];
    case "parts":
      return value.parts.flatMap((part) => printed(span, part));
    case "choice":
      return [ir.when(span, value.test, printed(span, value.taken), printed(span, value.otherwise))];
    case "let":
      return [ir.evaluate(span, value.setup), ...printed(span, value.body)];
  }
}

/** A value that can be used many times, after `setup` has run once. */
export interface Pinned {
  readonly setup: readonly ir.Expression[];
  readonly value: Value;
}

export function pinned(value: Value, name: string): Pinned {
  if (value.kind === "let") {
    const inner = pinned(value.body, name);
    return { setup: [value.setup, ...inner.setup], value: inner.value };
  }
  const source = value.kind === "data" ? value.value : textOf(value);
  if (source.kind === "literal" || source.kind === "local") {
    return { setup: [], value: value.kind === "data" ? value : markup(source) };
  }
  const held = ir.local(name);
  return {
    setup: [ir.assignment(held, source)],
    value: value.kind === "data" ? { ...value, value: held } : markup(held),
  };
}

export function using(value: Value, name: string, use: (held: Value) => Value): Value {
  const { setup, value: held } = pinned(value, name);
  return setup.reduceRight((body: Value, step): Value => ({ kind: "let", setup: step, body }), use(held));
}

/** For a pinned value. */
export function isBlank(value: Value): ir.Expression {
  return value.kind === "data" && value.encoding.converter === undefined
    ? helpers.isBlank(value.value)
    : ir.binary(textOf(value), "===", "");
}
