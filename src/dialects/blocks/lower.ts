import * as ir from "../../ir/index.ts";
import { lowerCall } from "./lower-call.ts";
import { type BlocksOptions, checkUnknowns, unknownText } from "./options.ts";
import { BRACES } from "./placeholders.ts";
import type { Rules } from "./rules.ts";
import { helpers } from "./runtime.ts";
import { shapeOf } from "./shape.ts";
import { type Block, childrenOf, type Node, type Placeholder } from "./syntax.ts";

/** One repetition of a block. */
interface Row {
  readonly local: ir.Local;
  /** Its keys that give rows, and so no values. */
  readonly children: ReadonlySet<string>;
}

/** Turns blocks into nested loops over a tree of data. */
export function lowerTree(unit: ir.Unit<BlocksOptions>, rules: Rules, template: Block): ir.Program {
  const unknowns = checkUnknowns(unit.options.unknowns);
  const [open, close] = unit.options.delimiters ?? BRACES;
  const standIn = (text: string): string => unknownText(unknowns, text, text.slice(open.length, -close.length));

  /** `rows` run from the innermost outward. */
  const lowerBody = (body: readonly Node[], local: ir.Local, outer: readonly Row[]): ir.Block => {
    const children = childrenOf(body);
    const rows = [{ local, children: new Set(children.map(({ name }) => name)) }, ...outer];
    const valueFor = ({ name }: Placeholder): ir.Expression => lookUp(name, rows, rules);
    const shared = rules.namesakes === "merged" ? repeatedNames(children) : new Set<string>();
    const outputs = new Map<string, ir.Local>();

    const lowerBlock = ({ name, span, body }: Block): ir.Statement => {
      const value = ir.local(name);
      const given = (rules.inheritsRows ? outer : []).reduce(
        (nearer: ir.Expression, row) => ir.logical(nearer, "??", ir.member(row.local, name)),
        ir.member(local, name),
      );
      const collection = helpers.rowsOf(given, name);
      return ir.each(span, { collection, value }, lowerBody(body, value, rows));
    };

    /** Siblings of one name all show the first one's output. */
    const lowerShared = (block: Block): ir.Block => {
      const known = outputs.get(block.name);
      const output = known ?? ir.local(`${block.name}_output`);
      outputs.set(block.name, output);
      const print = ir.print(block.span, output, "none");
      return known ? [print] : [ir.capture(block.span, output, [lowerBlock(block)]), print];
    };

    return body.flatMap((node) => {
      switch (node.kind) {
        case "text":
          return ir.text(node.span, node.text);
        case "stray":
          return ir.text(node.span, standIn(node.text));
        case "placeholder":
          return printPlaceholder(node, valueFor(node), standIn(node.lead + node.text));
        case "call":
          return lowerCall(unit, rules, node, valueFor);
        default:
          return shared.has(node.name) ? lowerShared(node) : lowerBlock(node);
      }
    });
  };

  const data = ir.local("data");
  const main = ir.routine(template.span, "page", [data], lowerBody(template.body, data, []));
  return { main, shape: shapeOf(template, rules) };
}

function repeatedNames(blocks: readonly Block[]): Set<string> {
  const seen = new Set<string>();
  return new Set(blocks.map(({ name }) => name).filter((name) => seen.has(name) || !seen.add(name)));
}

/** The value of a placeholder, or undefined. The innermost row is read inline; the rest only where that fails. */
function lookUp(name: string, rows: readonly Row[], { names }: Rules): ir.Expression {
  const path = names === "paths" ? name.split(".") : [name];
  const sources = rows.filter(({ children }) => !children.has(path[0] as string)).map(({ local }) => local);
  const [nearest, ...outer] = sources;
  if (!nearest) return ir.literal(undefined);
  const own = helpers.cell(path.reduce<ir.Expression>((object, key) => ir.member(object, key), nearest));
  if (path.length > 1) return ir.logical(own, "??", helpers.dotted(name, ...sources));
  return outer.length > 0 ? ir.logical(own, "??", helpers.inherited(name, ...outer)) : own;
}

function printPlaceholder({ span, name, lead }: Placeholder, value: ir.Expression, standIn: string): ir.Block {
  if (lead === "" && standIn === "") return [ir.print(span, value)];
  const held = ir.local(name);
  const whenSet = [ir.text(span, lead), ir.print(span, held)];
  return [
    ir.assign(span, held, value),
    ir.when(span, ir.binary(held, "!==", undefined), whenSet, [ir.text(span, standIn)]),
  ];
}
