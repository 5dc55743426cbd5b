import * as ir from "../../ir/index.ts";
import { BRACES } from "./placeholders.ts";
import type { Rules } from "./rules.ts";
import { type Argument, type Block, type Call, childrenOf, type Node, placeholdersOf } from "./syntax.ts";

// The lowering for the classes, which repeat blocks call by call: each block becomes a function of a list of strings.

export interface PlaceholderSlot {
  readonly index: number;
  readonly name: string;
  /** As written. */
  readonly tag: string;
  /** False where it is only in the arguments of calls. */
  readonly isPrinted: boolean;
}

export interface CallSlot {
  readonly index: number;
  readonly name: string;
  /** Each as written, with the slot that fills it where it is one placeholder and nothing else. */
  readonly args: readonly { readonly text: string; readonly slot: number | undefined }[];
}

export interface Layout {
  readonly name: string;
  /** Its function's key in `Program.fragments`. */
  readonly fragment: string;
  readonly size: number;
  readonly placeholders: readonly PlaceholderSlot[];
  readonly calls: readonly CallSlot[];
  readonly children: readonly { readonly index: number; readonly layout: Layout }[];
  /** A value could complete another placeholder, as in `{title_{language}}`. */
  readonly composesTags: boolean;
}

export interface SlotProgram {
  readonly program: ir.Program;
  readonly layout: Layout;
  /** IT's distinct calls. Each has become the placeholder that `deferredName` gives for its index. */
  readonly deferred: readonly Call[];
}

export const deferredName = (index: number): string => `__function${index}__`;

export const argumentText = (argument: Argument): string => argument.map(({ text }) => text).join("");

export function lowerSlots(unit: ir.Unit, rules: Rules, template: Block): SlotProgram {
  const delimiters = unit.options.delimiters ?? BRACES;
  const fragments = new Map<string, ir.Routine>();
  const deferred = new Map<string, { call: Call; name: string }>();

  const defer = (node: Node): Node => {
    if (node.kind === "block") return { ...node, body: node.body.map(defer) };
    if (node.kind !== "call") return node;
    const { name } = deferred.get(node.text) ?? { name: deferredName(deferred.size) };
    deferred.set(node.text, { call: node, name });
    return { kind: "placeholder", span: node.span, name, lead: "", text: delimiters.join(name) };
  };

  const lowerBlock = ({ name, span, body }: Block): Layout => {
    const ordered = rules.wholeIncludes
      ? body.toSorted((left, right) => includeDepth(left) - includeDepth(right))
      : body;
    const placeholders = new Map<string, PlaceholderSlot>();
    const printed = new Set(body.flatMap((node) => (node.kind === "placeholder" ? node.name : [])));
    for (const { name, text: tag } of placeholdersOf(ordered)) {
      if (placeholders.has(name)) continue;
      placeholders.set(name, { index: placeholders.size, name, tag, isPrinted: printed.has(name) });
    }
    const slotOf = (argument: Argument): number | undefined =>
      argument.length === 1 && argument[0]?.kind === "placeholder"
        ? placeholders.get(argument[0].name)?.index
        : undefined;

    let size = placeholders.size;
    const calls = new Map<string, CallSlot>();
    for (const node of body) {
      if (node.kind !== "call" || calls.has(node.text)) continue;
      const args = node.args.map((argument) => ({ text: argumentText(argument), slot: slotOf(argument) }));
      calls.set(node.text, { index: size++, name: node.name, args });
    }
    const children = new Map(childrenOf(ordered).map((child) => [child, { index: size++, layout: lowerBlock(child) }]));

    const slots = ir.local("slots");
    const printSlot = (node: Node, slot: { index: number } | undefined): ir.Statement =>
      ir.print(node.span, ir.field(slots, slot?.index), "none");
    const statements = body.flatMap((node) => {
      if (node.kind === "placeholder")
        return [ir.text(node.span, node.lead), printSlot(node, placeholders.get(node.name))];
      if (node.kind === "call") return printSlot(node, calls.get(node.text));
      return node.kind === "block" ? printSlot(node, children.get(node)) : ir.text(node.span, node.text);
    });
    const fragment = `block${fragments.size}`;
    fragments.set(fragment, ir.routine(span, name, [slots], statements));
    return {
      name,
      fragment,
      size,
      placeholders: [...placeholders.values()],
      calls: [...calls.values()],
      children: [...children.values()],
      composesTags: body.some((node, index) => node.kind === "placeholder" && opensTag(node.lead, body[index - 1])),
    };
  };

  const opensTag = (lead: string, before: Node | undefined): boolean => {
    if (lead !== "" || before?.kind !== "text") return lead !== "";
    const opening = before.text.lastIndexOf(delimiters[0]);
    return opening >= 0 && /^[\w.-]*$/.test(before.text.slice(opening + delimiters[0].length));
  };

  const layout = lowerBlock(rules.calls === "deferred" ? (defer(template) as Block) : template);
  const main = ir.routine(template.span, "page", []);
  return { program: { main, fragments }, layout, deferred: Array.from(deferred.values(), ({ call }) => call) };
}

/** Sigma takes in a file's own placeholders and blocks before those of the files that it includes. */
function includeDepth({ span }: Node): number {
  let depth = 0;
  for (let link = span.via; link; link = link.via) depth++;
  return depth;
}
