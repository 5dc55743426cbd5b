import type { Expression as JavaScriptExpression } from "estree";
import type { Source, Span } from "../source/source.ts";
import type { Shape } from "./shape.ts";

// The IR knows no dialect and no PHP: tests use JavaScript's truthiness and operators are JavaScript's. PHP's rules are
// calls to the runtime. `undefined` and `null` both stand for PHP's null. Nodes are immutable and may be shared.

/** Data known at compile time. An object is built once per module, so nothing may change it. */
export type Constant =
  | string
  | number
  | boolean
  | null
  | undefined
  | RegExp
  | readonly Constant[]
  | ReadonlyMap<string | number, Constant>
  | { readonly [key: string]: Constant };

export type ValueType = "boolean" | "number" | "string";

/** What the passes may assume about a runtime function. */
export interface Traits {
  /** The result depends on the arguments alone, so constant arguments are folded. It may throw. */
  readonly pure?: boolean;
  /** It neither throws nor has an effect, so a call whose result is not used is dropped. */
  readonly droppable?: boolean;
  readonly returns?: ValueType;
  /** The result is its first argument, or a selection of that argument's records. Types and limits follow the data through it. */
  readonly forwards?: boolean;
  /** With `forwards`: TypeScript for the other forms that it takes and converts, such as a count in place of a list. */
  readonly converts?: string;
}

interface Located {
  /** An expression without a span has its statement's. */
  readonly span?: Span | undefined;
}

export interface Literal extends Located {
  readonly kind: "literal";
  readonly value: Constant;
}

/** A variable of one function, compared by identity. Assign it before reading it; functions are not closures. */
export interface Local {
  readonly kind: "local";
  /** Any text; the emitter makes a unique identifier of it. */
  readonly name: string;
}

/** An export of a runtime module. */
export interface RuntimeExport {
  readonly kind: "runtime";
  /** What follows `ninelives/` in the import, such as `runtime/php`. */
  readonly module: string;
  readonly name: string;
  readonly value: unknown;
  readonly traits: Traits;
}

/**
 * A read of the user's data: `read(object, key, ...extra)`. Where the key is a literal string and the object has a
 * property of that name that is not null, the emitter reads it inline, so `read` must give the same in that case.
 */
export interface Member extends Located {
  readonly kind: "member";
  readonly object: Expression;
  readonly key: Expression;
  readonly read: RuntimeExport;
  /** Must have no effects: they are evaluated only where `read` is called. */
  readonly extra: readonly Expression[];
}

/** An unguarded `object[key]`, only for objects and lists that the runtime made. Never with a template's key. */
export interface Field extends Located {
  readonly kind: "field";
  readonly object: Expression;
  readonly key: Expression;
}

export interface List extends Located {
  readonly kind: "list";
  readonly items: readonly Expression[];
}

/** A plain object. JavaScript moves integer keys to the front, so build a PHP array with such keys by `fromEntries`. */
export interface RecordOf extends Located {
  readonly kind: "record";
  readonly entries: readonly (readonly [string, Expression])[];
}

export interface Not extends Located {
  readonly kind: "not";
  readonly operand: Expression;
}

export type Operator = "+" | "-" | "*" | "/" | "%" | "<" | "<=" | ">" | ">=" | "===" | "!==";

/** For operands whose types the front end knows, such as counters. */
export interface Binary extends Located {
  readonly kind: "binary";
  readonly operator: Operator;
  readonly left: Expression;
  readonly right: Expression;
}

export interface Logical extends Located {
  readonly kind: "logical";
  readonly operator: "&&" | "||" | "??";
  readonly left: Expression;
  readonly right: Expression;
}

export interface Conditional extends Located {
  readonly kind: "conditional";
  readonly test: Expression;
  readonly consequent: Expression;
  readonly alternate: Expression;
}

/** Gives the value that it assigns. */
export interface Assign extends Located {
  readonly kind: "assign";
  readonly target: Local;
  readonly value: Expression;
}

/** Evaluates each item and gives the last. */
export interface Sequence extends Located {
  readonly kind: "sequence";
  readonly items: readonly Expression[];
}

export interface Call extends Located {
  readonly kind: "call";
  readonly callee: RuntimeExport;
  readonly args: readonly Expression[];
}

/** A function as a value: the runtime's `Fragment`. */
export interface FragmentOf extends Located {
  readonly kind: "fragment";
  readonly routine: Routine;
}

/** The user's own JavaScript, evaluated once per module. Its nodes' `start` offsets are in `source`. The interpreter refuses it. */
export interface Script extends Located {
  readonly kind: "script";
  readonly code: JavaScriptExpression;
  readonly source: Source;
}

export type Expression =
  | Literal
  | Local
  | RuntimeExport
  | Member
  | Field
  | List
  | RecordOf
  | Not
  | Binary
  | Logical
  | Conditional
  | Assign
  | Sequence
  | Call
  | FragmentOf
  | Script;

interface Spanned {
  /** Where the source map, and any run-time error in this statement, points. */
  readonly span: Span;
}

export type Block = readonly Statement[];

export interface Text extends Spanned {
  readonly kind: "text";
  readonly text: string;
}

/** An `Escaper` of the runtime; "none"; or "auto", which is `html` where the option `escape` is "html" and else none. */
export type Escape = RuntimeExport | "none" | "auto";

/** Prints a value as PHP's `echo` does. `raw` values are never escaped. */
export interface Print extends Spanned {
  readonly kind: "print";
  readonly value: Expression;
  readonly escape: Escape;
}

export interface Evaluate extends Spanned {
  readonly kind: "evaluate";
  readonly value: Expression;
}

export interface Branch extends Spanned {
  readonly test: Expression;
  readonly body: Block;
}

export interface If extends Spanned {
  readonly kind: "if";
  readonly branches: readonly Branch[];
  readonly otherwise: Block;
}

/** What a jump names, compared by identity. */
export interface Label {
  readonly name: string;
}

/** A loop over `valuesOf(collection)`. After it, its locals keep the values of the last turn. */
export interface Each extends Spanned {
  readonly kind: "each";
  readonly label: Label;
  readonly collection: Expression;
  readonly value: Local;
  readonly key?: Local | undefined;
  /** Counts from 0, and is -1 after a loop without turns. The body must not assign it. */
  readonly index?: Local | undefined;
  readonly body: Block;
  /** Set by a pass where the template, not the caller's data, decides the number of turns. */
  readonly metered?: boolean;
}

/** Always metered. `update` runs after each turn, also after `continue`. */
export interface While extends Spanned {
  readonly kind: "while";
  readonly label: Label;
  readonly test: Expression;
  readonly update?: Expression | undefined;
  readonly body: Block;
}

/** Statements that `break` can leave. */
export interface Labelled extends Spanned {
  readonly kind: "labelled";
  readonly label: Label;
  readonly body: Block;
}

export interface Jump extends Spanned {
  readonly kind: "break" | "continue";
  readonly label: Label;
}

/** Assigns the body's output to `target`. A jump out of the body drops that output and assigns nothing. */
export interface Capture extends Spanned {
  readonly kind: "capture";
  readonly target: Local;
  readonly body: Block;
}

/** Runs a `Fragment` or a `Template` in place. A `fragment` node as the callee is a direct call, which may be linked. */
export interface Invoke extends Spanned {
  readonly kind: "invoke";
  readonly callee: Expression;
  readonly args: readonly Expression[];
}

/** Ends the function, keeping its output. To hand back values, pass it a scope. */
export interface Return extends Spanned {
  readonly kind: "return";
}

export type Statement = Text | Print | Evaluate | If | Each | While | Labelled | Jump | Capture | Invoke | Return;

/** A function that writes output: a template, an include, a macro. Compared by identity. */
export interface Routine {
  readonly name: string;
  readonly span: Span;
  readonly params: readonly Local[];
  /** Mutable, so that a function can be called, by itself too, before its body is lowered. Passes replace it. */
  body: Block;
}

export interface Program {
  /** Its first parameter is the data. A second takes what a computed include hands on. */
  readonly main: Routine;
  /** Functions that the runtime finds by name in the template's settings, such as holes. */
  readonly fragments?: ReadonlyMap<string, Routine>;
  /** Further functions whose first parameter is the data, which the runtime calls. The inferred shape includes theirs. */
  readonly readers?: readonly Routine[];
  /** Replaces the inferred shape, for a language that declares its data or hides it from inference. */
  readonly shape?: Shape;
  /** All the keys of the data, each with whether it is required, for a language that declares them but not their types. */
  readonly declares?: ReadonlyMap<string, boolean>;
  /** The `Fragment`s of other templates are needed while rendering, so a module must import its build's index. */
  readonly findsTemplates?: boolean;
  /** The output is a file that is not text, so a module's default export gives bytes. */
  readonly binary?: boolean;
  /** Plug-ins are called while rendering, so a module must import them. Implied by a successful `Unit.usePlugin`. */
  readonly callsPlugins?: boolean;
}
