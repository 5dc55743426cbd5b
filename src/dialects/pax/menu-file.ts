import { errorAt } from "../../source/diagnostics.ts";
import { partOf, type Span, textOf } from "../../source/source.ts";
import { splitAt, trimmed } from "./passage.ts";

export interface MenuItem {
  /** Its place in the site, such as `00.02.01`. */
  readonly position: string;
  readonly fields: ReadonlyMap<string, Span>;
}

/** One `MENU:` section. Submenus of the same level share a name. */
export interface Menu {
  readonly name: string;
  readonly items: MenuItem[];
}

export function parseMenus(file: Span): Menu[] {
  const menus: Menu[] = [];
  let columns: string[] | undefined;
  for (const line of splitAt(file, "\n").map(trimmed)) {
    const text = textOf(line);
    if (text === "") continue;
    const cells = splitAt(line, ";").map(trimmed);
    const menu = menus.at(-1);
    if (text.startsWith("MENU:")) {
      menus.push({ name: text.slice("MENU:".length).trim(), items: [] });
      columns = undefined;
    } else if (!menu) {
      throw errorAt(line, "syntax", 'a menu file starts with a line such as "MENU: MAIN"');
    } else if (!columns) {
      columns = cells.map(textOf);
      if (!columns.includes("CLASS")) throw errorAt(line, "syntax", `the menu "${menu.name}" has no field CLASS`);
    } else {
      const fields = new Map(columns.map((name, index) => [name, cells[index] ?? partOf(line, 0, 0)]));
      menu.items.push({ position: textOf(fields.get("CLASS") as Span), fields });
    }
  }
  return menus;
}
