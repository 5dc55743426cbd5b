import { errorAt } from "../../source/diagnostics.ts";
import { type Span, textOf } from "../../source/source.ts";
import type { Directive, Expander } from "./expander.ts";
import type { MenuItem } from "./menu-file.ts";
import { menusOf } from "./menus.ts";
import { verbatim } from "./passage.ts";

// Drop-down lists of menu items, in phpCMS's markup.

/** Markup, or a field of a menu item. */
type Part = string | Span;

/** `<!-- PAXCOMBO MENU,FIELD,VALUES,SELECTED,SIZE,MULTI,ONCHANGE,FIRSTENTRY -->` */
export const combo: Directive = (page, argument, tag) => {
  const args = textOf(argument).split(",");
  const [name = "", field = "", values, selected] = args.map((text) => text.trim());
  const items = menusOf(page, tag, name).flatMap((menu) => menu.items);
  const options = items.flatMap((item, index) => [
    '\n<option value="',
    cellOf(item, values || field, tag),
    index + 1 === Number(selected) ? '" selected>' : '">',
    cellOf(item, field, tag),
    "</option>",
  ]);
  printList(page, tag, {
    name: `PAXCOMBO_${name}${page.count(combo)}`,
    style: ' style="display: inline"',
    settings: args.slice(4),
    options,
  });
};

/** `<!-- PAXCOMBOALL FIELD,SIZE,MULTI,ONCHANGE,FIRSTENTRY -->` */
export const comboOfAll: Directive = (page, argument, tag) => {
  const [field = "", ...settings] = textOf(argument).split(",");
  const optionOf = (item: MenuItem): Part[] => {
    const label = cellOf(item, field.trim(), tag);
    return ['\n<option label="', label, '" value="', cellOf(item, "LINK", tag), '">', label, "</option>"];
  };
  const options = menusOf(page, tag).flatMap(({ items }) => [
    '\n<optgroup label="-">',
    ...items.flatMap(optionOf),
    "</optgroup>\n",
  ]);
  printList(page, tag, { name: `PAXCOMBONESTED${page.count(comboOfAll)}`, style: "", settings, options });
};

function cellOf({ fields, position }: MenuItem, field: string, tag: Span): Span {
  const cell = fields.get(field);
  if (!cell) throw errorAt(tag, "not-found", `the menu item ${position} has no field "${field}"`);
  return cell;
}

interface List {
  readonly name: string;
  readonly style: string;
  /** SIZE, MULTI, ONCHANGE and FIRSTENTRY. */
  readonly settings: readonly string[];
  readonly options: readonly Part[];
}

function printList(page: Expander, tag: Span, { name, style, settings, options }: List): void {
  const [size, multiple, jumps] = settings.map((text) => text.trim());
  const firstEntry = settings.slice(3).join(",").trimEnd();
  const self = page.project.variables.get("$self")?.replace(/[&<>"]/g, encodeURIComponent);
  const field = `this.form.${name}`;
  const isForm = jumps === "on";
  const parts = [
    isForm ? `\n<form${style} action="${self}">` : "",
    `\n<select name="${name}"`,
    size ? ` size="${size}"` : "",
    multiple === "on" ? " multiple" : "",
    isForm ? ` onchange="document.location=${field}.options[${field}.selectedIndex].value">` : ">",
    firstEntry ? `\n<option value="${self}">${firstEntry}</option>` : "",
    ...options,
    isForm ? "\n</select></form>" : "\n</select>",
  ];
  for (const part of parts) {
    if (typeof part === "string") page.text(tag, part);
    else page.expand(verbatim(part));
  }
}
