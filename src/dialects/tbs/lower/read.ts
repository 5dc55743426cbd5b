import { fail } from "../../../../runtime/errors.ts";
import { typeOf } from "../../../ir/facts.ts";
import * as ir from "../../../ir/index.ts";
import type { Merge } from "../layout/model.ts";
import { behead, callIn, headOf, joinPhrases } from "../syntax/phrase.ts";
import { type Phrase, spell, type Tag } from "../syntax/tag.ts";
import { nameText } from "./phrase.ts";
import { parametersOf } from "./plugins.ts";
import { countOf } from "./records.ts";
import { helpers } from "./runtime.ts";
import { type Cursor, isLenient, type Scope } from "./scope.ts";
import { readSpecial } from "./special.ts";
import { constantOf } from "./value.ts";

/** A value of the data. With an `owner` it may be a method that is still to be called. */
export interface Reading {
  readonly value: ir.Expression;
  readonly owner?: ir.Expression | undefined;
}

export function plainValue({ value, owner }: Reading): ir.Expression {
  return owner ? helpers.called(value, owner) : value;
}

export function printableValue({ value, owner }: Reading): ir.Expression {
  if (owner) return helpers.printable(value, owner);
  return typeOf(value) ? value : helpers.printable(value);
}

/** The place of a read: a tag of a merge, somewhere in the generated code. */
export interface Site {
  readonly tag: Tag;
  readonly merge: Merge;
  readonly scope: Scope;
}

const NOTHING: Reading = { value: ir.literal("") };

/** The value that the tag's name stands for. */
export function readField(site: Site): Reading {
  const { tag, merge, scope } = site;
  if (merge.kind === "auto") return readAutomatic(site);
  const path = tag.subnames.slice(merge.name.split(".").length - 1);
  if (merge.computed)
    return { value: helpers.computedField(merge.value, nameText(joinPhrases(path, "."), site), parametersOf(site)) };
  if (merge.kind === "field") return readPath({ value: merge.value }, path, site);

  const row = scope.rows.get(merge);
  if (typeof row === "object") return readRecord(row, path, site);
  if (row) return NOTHING;
  if (merge.kind === "text") return spell(path[0] ?? []) === "#" ? { value: ir.literal(1) } : NOTHING;
  if (merge.blocks.length === 0) return readFirstRecord(path, site);
  return spell(path[0] ?? []) === "#" ? { value: countOf(merge, scope) } : NOTHING;
}

/** Without a section, a block's fields show its first record. */
function readFirstRecord(path: readonly Phrase[], site: Site): Reading {
  const { merge, scope } = site;
  const hasRecord = ir.binary(countOf(merge, scope), ">", 0);
  if (spell(path[0] ?? []) === "#") return { value: ir.conditional(hasRecord, 1, 0) };
  const record = ir.field(ir.core.listOf(merge.value), 0);
  const cursor = { record, key: helpers.keyAt(ir.core.keysOf(merge.value), 0), number: ir.literal(1) };
  return { value: ir.conditional(hasRecord, plainValue(readRecord(cursor, path, site)), "") };
}

export function readRecord({ record, key, number }: Cursor, [first, ...rest]: readonly Phrase[], site: Site): Reading {
  if (!first) return { value: helpers.wholeRecord(record, key) };
  const name = nameText(first, site);
  const constant = constantOf(name);
  if (constant === "#" || constant === "$") return { value: constant === "#" ? number : key };
  if (constant?.endsWith(")") || callIn(first)) return readPath({ value: record }, [first, ...rest], site);
  const read = isLenient(site.tag, site.scope) ? helpers.optionalColumn : helpers.column;
  // `val` and `key` are not typed as members, since a record that is a single value has them too.
  const value =
    constant === "val"
      ? read(record, name)
      : constant === "key" || constant === undefined
        ? read(record, name, key)
        : ir.memberVia(read.export, record, name);
  return readPath({ value, owner: record }, rest, site);
}

export function readPath(from: Reading, path: readonly Phrase[], site: Site): Reading {
  const { tag, merge, scope } = site;
  scope.context.page.checkDepth(path.length, tag);
  const lenient = isLenient(tag, scope);
  const callsMethods = merge.kind !== "auto" || scope.context.settings.methodsAllowed || tag.name.includes(".~");
  return path.reduce((reading: Reading, subname): Reading => {
    const object = plainValue(reading);
    const call = callIn(subname);
    if (call) {
      if (!callsMethods) fail("unsupported", "automatic fields may not call methods", "set the option methodsAllowed");
      const args = ir.list(call.args.map((argument) => nameText(argument, site)));
      return { value: helpers.methodResult(object, call.method, args, lenient) };
    }
    const name = nameText(subname, site);
    const read = lenient ? ir.core.member.export : helpers.item.export;
    if (!callsMethods) return { value: ir.memberVia(read, object, name) };
    if (object.kind === "local") return { value: ir.memberVia(read, object, name), owner: object };
    const owner = ir.local("owner");
    return { value: ir.memberVia(read, ir.assignment(owner, object), name), owner };
  }, from);
}

function readAutomatic(site: Site): Reading {
  const { tag, merge, scope } = site;
  const [first, ...rest] = tag.subnames;
  if (!first && merge.name === "var") fail("syntax", "[var] needs the name of a variable, as in [var.title]");
  if (!first || tag.base !== merge.name) return NOTHING;
  if (first.length === 0) return readSpecial(rest, site);
  if (headOf(first).startsWith("~")) {
    const objectRef = ir.field(helpers.tbsContext(), "objectRef");
    return readPath(
      { value: objectRef },
      [behead(first, 1), ...rest].filter((name) => name.length > 0),
      site,
    );
  }
  const lenient = isLenient(tag, scope);
  const { varPrefix = "" } = scope.context.settings;
  if (!headOf(first).startsWith(varPrefix)) {
    return lenient ? NOTHING : fail("undefined", `"${spell(first)}" does not start with the varPrefix "${varPrefix}"`);
  }
  const read = lenient ? ir.core.member.export : helpers.variable.export;
  return readPath({ value: ir.memberVia(read, merge.variables, nameText(first, site)) }, rest, site);
}
