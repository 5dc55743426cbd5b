import { requirePlugin } from "../environment.ts";
import { fail } from "../errors.ts";
import { unwrap } from "../raw.ts";

/** A custom function. */
export interface EzcFunction {
  (...args: never[]): unknown;
  /** In order, with the optional ones as `"[name]"`. Named arguments need it; one that is left out is undefined. */
  readonly parameters?: readonly string[];
}

/** A custom block. What it returns is printed without escaping. */
export interface EzcBlock {
  (parameters: Named, content: string): unknown;
  /** Where it is not given, the block may be written with or without one. */
  readonly hasCloseTag?: boolean;
  /** The parameter that takes the expression after the block's name. "value" by default. */
  readonly startExpressionName?: string;
  readonly requiredParameters?: readonly string[];
  /** Where neither list is given, any parameter is accepted. */
  readonly optionalParameters?: readonly string[];
  /** Accepts parameters beyond the two lists. */
  readonly excessParameters?: boolean;
}

export type EzcPlugins = {
  readonly functions?: Readonly<Record<string, EzcFunction>>;
  readonly blocks?: Readonly<Record<string, EzcBlock>>;
  /** Gives the name of the template to use in place of the one asked for. */
  readonly locators?: { readonly translatePath: (name: string) => string };
};

type Named = Readonly<Record<string, unknown>>;

const refuse = (reason: string, hint?: string): never => fail("bad-argument", reason, hint);

export function arrangeArguments(
  name: string,
  { parameters }: EzcFunction,
  args: readonly unknown[],
  named: Named,
): readonly unknown[] {
  const labels = Object.keys(named);
  if (!parameters) {
    return labels.length === 0 ? args : refuse(`${name}() takes no named arguments`, "list its `parameters`");
  }
  if (args.length > parameters.length)
    refuse(`${name}() takes at most ${parameters.length} arguments, not ${args.length}`);
  const names = parameters.map((parameter) => parameter.replace(/^\[|\]$/g, ""));
  for (const label of labels) {
    const index = names.indexOf(label);
    if (index < 0) refuse(`${name}() has no parameter "${label}"`, `it has ${names.join(", ")}`);
    if (index < args.length) refuse(`the parameter "${label}" is given twice`);
  }
  return names.map((label, index) => {
    if (index < args.length) return args[index];
    if (Object.hasOwn(named, label)) return named[label];
    return label === parameters[index] ? refuse(`${name}() needs the parameter "${label}"`) : undefined;
  });
}

/** A plug-in gets captured text as a string, and null as null, so that it does not pick a parameter's default. */
const plain = (value: unknown): unknown => unwrap(value) ?? null;
const allPlain = (named: Named): Named =>
  Object.fromEntries(Object.entries(named).map(([name, value]) => [name, plain(value)]));

export function callFunction(name: string, args: readonly unknown[], named?: Named): unknown {
  const plugin = requirePlugin("functions", name);
  return plugin(...arrangeArguments(name, plugin, args.map(plain), named ? allPlain(named) : {}));
}

/** `start` holds the start expression, or is empty. */
export function gatherParameters(
  name: string,
  block: EzcBlock,
  named: Named,
  start: readonly unknown[],
  isPaired: boolean,
): Named {
  const { hasCloseTag = isPaired, startExpressionName = "value", requiredParameters, optionalParameters } = block;
  if (hasCloseTag !== isPaired) fail("syntax", `{${name}} ${hasCloseTag ? "needs a" : "takes no"} closing tag`);
  if (start.length > 0 && Object.hasOwn(named, startExpressionName)) {
    refuse(`the parameter "${startExpressionName}" is given twice`);
  }
  const parameters = start.length > 0 ? { [startExpressionName]: start[0], ...named } : { ...named };
  const missing = requiredParameters?.find((parameter) => !Object.hasOwn(parameters, parameter));
  if (missing !== undefined) refuse(`{${name}} needs the parameter "${missing}"`);
  if (block.excessParameters || !(requiredParameters ?? optionalParameters)) return parameters;
  const known = [...(requiredParameters ?? []), ...(optionalParameters ?? [])];
  const unknown = Object.keys(parameters).find((parameter) => !known.includes(parameter));
  return unknown === undefined
    ? parameters
    : refuse(`{${name}} has no parameter "${unknown}"`, `it has ${known.join(", ")}`);
}

export function callBlock(name: string, named: Named, start: readonly unknown[], content?: string): unknown {
  const plugin = requirePlugin("blocks", name);
  return plugin(
    gatherParameters(name, plugin, allPlain(named), start.map(plain), content !== undefined),
    content ?? "",
  );
}
