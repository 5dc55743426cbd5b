import type * as js from "estree";
import * as ir from "../ir/index.ts";
import type { Span } from "../source/source.ts";
import { Tags } from "../source/tags.ts";
import * as b from "./estree.ts";
import { Names } from "./names.ts";
import { outline } from "./outline.ts";

/** Every function is emitted in the forms that are called: one that returns a string, one that writes bytes. */
export type Target = "text" | "bytes";

export interface PendingFunction {
  readonly routine: ir.Routine;
  readonly target: Target;
  readonly name: string;
}

/** The top level of a module in the making: what its functions import, hoist and call. */
export class ModuleScope {
  readonly names = new Names();
  readonly imports = new Map<string, { readonly source: ir.RuntimeExport; readonly local: string }>();
  readonly constants: js.Statement[] = [];
  /** Grows while it is worked through. */
  readonly functions: PendingFunction[] = [];
  readonly #importNames = new Map<ir.RuntimeExport, string>();
  readonly tags: Tags = new Tags();
  readonly #quotedTags = new Map<Span, js.Literal>();
  readonly #bodies = new Map<ir.Routine, ir.Block>();
  readonly #hoisted = new Map<unknown, string>();
  readonly #functionNames: Record<Target, Map<ir.Routine, string>> = { text: new Map(), bytes: new Map() };
  /** The mentions of each import, by its local name, for whoever emits a function to take. */
  readonly mentions = new Map<string, js.Identifier[]>();

  import(source: ir.RuntimeExport, span?: Span): js.Identifier {
    const mention = b.identifier(this.#importName(source), span);
    const earlier = this.mentions.get(mention.name);
    if (earlier) earlier.push(mention);
    else this.mentions.set(mention.name, [mention]);
    return mention;
  }

  #importName(source: ir.RuntimeExport): string {
    let local = this.#importNames.get(source);
    if (local === undefined) {
      const key = `${source.module} ${source.name}`;
      local = this.imports.get(key)?.local ?? this.names.fresh(source.name);
      this.imports.set(key, { source, local });
      this.#importNames.set(source, local);
    }
    return local;
  }

  call(builder: ir.CallBuilder, args: js.Expression[], span?: Span): js.Expression {
    return b.call(this.import(builder.export, span), args);
  }

  function(routine: ir.Routine, target: Target, span?: Span): js.Identifier {
    let name = this.#functionNames[target].get(routine);
    if (name === undefined) {
      name = this.names.fresh(`${routine.name}_${target}`);
      this.#functionNames[target].set(routine, name);
      this.functions.push({ routine, target, name });
    }
    return b.identifier(name, span);
  }

  /** What both forms of a function are emitted from. */
  bodyOf(routine: ir.Routine): ir.Block {
    const body = this.#bodies.get(routine) ?? outline(routine);
    this.#bodies.set(routine, body);
    return body;
  }

  /** The position that running code keeps. Both forms of a function need it, so it is quoted once. */
  tag(span: Span): js.Literal {
    const literal = this.#quotedTags.get(span) ?? b.string(this.tags.of(span));
    this.#quotedTags.set(span, literal);
    return literal;
  }

  fragment(routine: ir.Routine): js.Identifier {
    return this.#hoist(routine, routine.name, () =>
      b.object([
        ["text", this.function(routine, "text")],
        ["bytes", this.function(routine, "bytes")],
      ]),
    );
  }

  encodedText(text: string): js.Identifier {
    return this.#hoist(text, "text", () =>
      b.pureCall(b.identifier(this.#importName(ir.core.encodeText.export)), [b.string(text)]),
    );
  }

  constant(value: ir.Constant): js.Expression {
    return typeof value === "object" && value !== null
      ? this.#hoist(value, "constant", () => constantOf(value))
      : b.primitive(value);
  }

  script(node: ir.Script): js.Identifier {
    return this.#hoist(node.code, "script", () => placeScript(node.code, node) as js.Expression);
  }

  #hoist(key: unknown, wanted: string, build: () => js.Expression): js.Identifier {
    let name = this.#hoisted.get(key);
    if (name === undefined) {
      name = this.names.fresh(wanted);
      this.#hoisted.set(key, name);
      this.constants.push(b.declare("const", [[name, build()]]));
    }
    return b.identifier(name);
  }
}

export function constantOf(value: ir.Constant): js.Expression {
  if (typeof value !== "object" || value === null) return b.primitive(value);
  if (value instanceof RegExp) return b.construct("RegExp", [b.string(value.source), b.string(value.flags)]);
  if (value instanceof Map) return b.construct("Map", [constantOf([...value])]);
  if (Array.isArray(value)) return b.array(value.map(constantOf));
  return b.object(Object.entries(value).map(([key, item]) => [key, constantOf(item)]));
}

/** A copy of the user's JavaScript whose nodes point into the template. */
function placeScript(value: unknown, script: ir.Script): unknown {
  if (Array.isArray(value)) return value.map((item) => placeScript(item, script));
  if (typeof value !== "object" || value === null || !("type" in value) || !("start" in value)) return value;
  const copy = Object.fromEntries(Object.entries(value).map(([key, item]) => [key, placeScript(item, script)]));
  return b.withSpan({ ...copy, type: String(value.type) }, script.source.span(Number(value.start)));
}
