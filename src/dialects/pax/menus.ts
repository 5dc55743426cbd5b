import { didYouMean, errorAt } from "../../source/diagnostics.ts";
import { partOf, type Span, textOf } from "../../source/source.ts";
import { type Directive, type Expander, OUTERMOST, type Surroundings } from "./expander.ts";
import type { Menu, MenuItem } from "./menu-file.ts";
import { splitAt, trimmed, verbatim } from "./passage.ts";
import { withVariables } from "./project.ts";

export function attributeOf(attributes: Span, name: string): string | undefined {
  return new RegExp(`\\b${name}="([^"]*)"`).exec(textOf(attributes))?.[1];
}

export function menusOf(page: Expander, tag: Span, name?: string): readonly Menu[] {
  const { menus } = page.project;
  if (!menus) throw errorAt(tag, "not-found", "this page has no menu file", "set MENU in its project file");
  const named = menus.filter((menu) => name === undefined || menu.name === name);
  if (name !== undefined && named.length === 0) {
    page.unit.report(
      errorAt(
        tag,
        "not-found",
        `there is no menu "${name}"`,
        didYouMean(
          name,
          menus.map((menu) => menu.name),
        ),
      ),
    );
  }
  return named;
}

/** `<!-- PAXMENU FIELD,CLASS -->` */
export const menuField: Directive = (page, argument, tag) => {
  const [field = "", position] = splitAt(argument, ",").map((part) => textOf(part).trim());
  const item = menusOf(page, tag)
    .flatMap(({ items }) => items)
    .find((candidate) => candidate.position === position);
  const cell = item?.fields.get(field);
  if (cell) return page.expand(verbatim(cell));
  const reason = item ? `the menu item ${position} has no field "${field}"` : `there is no menu item ${position}`;
  page.unit.warn(errorAt(tag, "not-found", `${reason}, so the tag is printed`));
  page.text(tag, textOf(tag));
};

const isWithin = (position: string, ancestor: string): boolean => `${position}.`.startsWith(`${ancestor}.`);
const parentOf = ({ items }: Menu): string => items[0]?.position.replace(/\.?[^.]*$/, "") ?? "";

/** The page's MENU field or, without one, the item that links to the page. */
function positionOf({ content, project }: Expander): string {
  const given = content?.get("MENU");
  if (given) return textOf(given).trim();
  const linksHere = ({ fields }: MenuItem): boolean => {
    const link = fields.get("LINK");
    return link !== undefined && withVariables(textOf(link), project.variables) === project.variables.get("$self");
  };
  return project.menus?.flatMap(({ items }) => items).findLast(linksHere)?.position ?? "";
}

/** `{MENU NAME="SUB1" MENTEMP="LINE" PARENTCLASS="00.02"}` */
export const menu: Directive = (page, attributes, tag) => {
  const name = attributeOf(attributes, "NAME");
  if (name === undefined) throw errorAt(tag, "syntax", 'this menu needs NAME="..."');
  const position = positionOf(page);
  const parent = attributeOf(attributes, "PARENTCLASS");
  const isShown = (candidate: Menu): boolean => {
    if (name === "CURRENT") return candidate.items.some((item) => item.position === position);
    if (parent !== undefined) return parentOf(candidate) === parent;
    return !parentOf(candidate).includes(".") || isWithin(position, parentOf(candidate));
  };
  const shown = menusOf(page, tag, name === "CURRENT" ? undefined : name).find(isShown);
  if (!shown) return;

  const layout = attributeOf(attributes, "MENTEMP") ?? shown.name;
  const partNamed = (part: string): Span | undefined => page.project.layouts.get(`${layout}.${part}`);
  const [normal, active] = [partNamed("NORMAL"), partNamed("ACTIVE") ?? partNamed("AKTIV")];
  if (!normal && !active) {
    page.unit.report(
      errorAt(tag, "not-found", `the menu template has no {${layout}.NORMAL}`, "see MENUTEMPLATE in the project file"),
    );
  }
  const print = (part: Span | undefined, item?: MenuItem): void => {
    if (part) printLayout(page, { ...part, via: tag }, { ...OUTERMOST, item: item?.fields });
  };
  print(partNamed("PRE"));
  for (const [index, item] of shown.items.entries()) {
    if (index > 0) print(partNamed("BETWEEN"));
    print(isWithin(position, item.position) ? active : normal, item);
  }
  print(partNamed("PAST"));
};

/** What follows a part's heading on its line has no line break. Each further line has one, unless it ends the file. */
function printLayout(page: Expander, part: Span, around: Surroundings): void {
  const text = textOf(part);
  const lineEnd = text.includes("\n") ? text.indexOf("\n") : text.length;
  page.expand(verbatim(trimmed(partOf(part, 0, lineEnd))), around);
  if (lineEnd === text.length) return;
  page.expand({ span: partOf(part, lineEnd + 1, text.length), lines: "trimmed", hasComments: true }, around);
  if (part.end < part.source.text.trimEnd().length) page.text(part, "\n");
}
