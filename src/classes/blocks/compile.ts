import type { Template } from "../../../runtime/template.ts";
import { parse } from "../../dialects/blocks/parse.ts";
import type { Rules } from "../../dialects/blocks/rules.ts";
import {
  argumentText,
  type Layout,
  lowerSlots,
  type PlaceholderSlot,
  type SlotProgram,
} from "../../dialects/blocks/slots.ts";
import type { Loader, Variant } from "../../engine/loader.ts";
import { sharedLoader } from "../../engine/shared-loader.ts";
import type { Unit } from "../../ir/index.ts";
import type { ClassOptions } from "./options.ts";

export interface CompiledBlock extends Omit<Layout, "children"> {
  readonly children: readonly { readonly index: number; readonly block: CompiledBlock }[];
  readonly slotByName: ReadonlyMap<string, PlaceholderSlot>;
  /** Takes a string for each slot. */
  readonly fill: (slots: readonly string[]) => string;
}

export interface FunctionCall {
  readonly name: string;
  readonly args: readonly string[];
}

/** Shared by all instances, so nothing may change it. */
export interface CompiledTemplate {
  readonly root: CompiledBlock;
  readonly calls: readonly FunctionCall[];
  /** The file or string as it was read, without its includes. */
  readonly text: string;
}

/** How a text is read. */
export interface Reading {
  /** Tells these rules from all others. */
  readonly key: string;
  readonly rules: Rules;
  /** The outermost block's name. */
  readonly block: string;
}

const compiled = new WeakMap<Template, CompiledTemplate>();

/** Compiles blocks, or finds them compiled by another instance. */
export class BlockCompiler {
  readonly #loader: Loader;

  constructor({ root, backend, delimiters, encoding, limits, checkChanges, maxTemplates, escape: mode }: ClassOptions) {
    // Any block dialect will do: it only keeps a name such as `page.tpl` from implying another language.
    const dialect = "sigma";
    this.#loader = sharedLoader({
      root,
      backend,
      delimiters,
      encoding,
      limits,
      checkChanges,
      maxTemplates,
      dialect,
      escape: mode,
    });
  }

  /** Undefined where there is no such file. */
  file(name: string, reading: Reading): CompiledTemplate | undefined {
    return compile(reading, true, (variant) => this.#loader.find(name, variant));
  }

  /** Includes are only followed in files. */
  text(text: string, reading: Reading): CompiledTemplate {
    return compile(reading, false, (variant) => this.#loader.text(text, "(string)", variant)) as CompiledTemplate;
  }
}

function compile(
  { key, rules, block }: Reading,
  withIncludes: boolean,
  load: (variant: Variant) => Template | undefined,
): CompiledTemplate | undefined {
  let fresh: (SlotProgram & { text: string }) | undefined;
  const template = load({
    key: `${key} ${block}`,
    lower: (unit: Unit) => {
      fresh = { ...lowerSlots(unit, rules, parse(unit, rules, { name: block, withIncludes })), text: unit.source.text };
      return fresh.program;
    },
  });
  if (template && fresh) {
    const calls = fresh.deferred.map(({ name, args }) => ({ name, args: args.map(argumentText) }));
    compiled.set(template, { root: link(fresh.layout, template), calls, text: fresh.text });
  }
  return template && compiled.get(template);
}

function link(layout: Layout, template: Template): CompiledBlock {
  return {
    ...layout,
    children: layout.children.map(({ index, layout }) => ({ index, block: link(layout, template) })),
    slotByName: new Map(layout.placeholders.map((slot) => [slot.name, slot])),
    fill: template.settings.fragments?.[layout.fragment]?.text as CompiledBlock["fill"],
  };
}
