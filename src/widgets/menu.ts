import { unescape as unescapePath } from "node:querystring";
import { fail } from "../../runtime/errors.ts";
import type { Raw } from "../../runtime/raw.ts";
import { raw } from "../../runtime/text.ts";
import { type Content, joined, markup } from "./markup.ts";
import { type Draw, drawWith, type Templates } from "./templates.ts";

export interface MenuItem {
  readonly title: Content;
}

export interface MenuEntry<Item> {
  readonly position: string;
  /** Undefined for a heading that no address maps to. */
  readonly url: string | undefined;
  /** 0 for the main page. */
  readonly level: number;
  readonly item: Item;
}

export interface MenuViews<Item> {
  /** One level. `children` is the same template's output for the level below. */
  list: {
    readonly entries: readonly (Omit<MenuEntry<Item>, "url"> & {
      readonly url: Raw | undefined;
      readonly title: Raw;
      readonly current: boolean;
      readonly children: Raw;
    })[];
  };
  menu: { readonly list: Raw; readonly sitemap: boolean };
}

export interface MenuOptions<Item> {
  /** Positions by path. "" is the main page and "/2/1" the first item under the second. A folder covers its files. */
  readonly urlmap: Readonly<Record<string, string>>;
  /** By position. */
  readonly items: Readonly<Record<string, Item>>;
  /** Leaves out the main page. */
  readonly nomain?: boolean;
  /** " : " by default. */
  readonly titleDelimiter?: string;
  readonly templates?: Templates<MenuViews<Item>>;
}

const TEMPLATES: Readonly<Record<keyof MenuViews<unknown>, string>> = {
  list: `<ul>
{foreach $entries as $entry}<li>{if $entry.url}<a href="{$entry.url}"{if $entry.current} aria-current="page"{/if}>{$entry.title}</a>{else}{$entry.title}{/if}{$entry.children}</li>
{/foreach}</ul>`,
  menu: '<nav class="{if $sitemap}sitemap{else}menu{/if}">{$list}</nav>',
};

const MAIN = "";

const parentOf = (path: string): string => path.slice(0, Math.max(0, path.lastIndexOf("/")));

/** Decoded, and without the query or a last slash, so that all spellings of an address meet. */
function pathIn(address: string | URL): string {
  const [path = ""] = `${address}`.replace(/^[a-z][a-z\d+.-]*:\/\/[^/?#]*/i, "").split(/[?#]/, 1);
  return unescapePath(path).replace(/\/$/, "");
}

/** PHPLIB's `Menu`: a navigation bar that is unfolded along the path to the current address. */
export class Menu<Item extends MenuItem = MenuItem> {
  readonly #options: MenuOptions<Item>;
  readonly #draw: Draw<MenuViews<Item>>;
  readonly #positions = new Map<string, string>();
  readonly #entries = new Map<string, MenuEntry<Item>>();
  readonly #children = new Map<string, MenuEntry<Item>[]>();

  constructor(options: MenuOptions<Item>) {
    this.#options = options;
    this.#draw = drawWith(TEMPLATES, options.templates);
    const urls = new Map<string, string>();
    for (const [url, position] of Object.entries(options.urlmap)) {
      if (!Object.hasOwn(options.items, position))
        fail("bad-option", `"${url}" is at "${position}", which has no item`);
      if (!urls.has(position)) urls.set(position, url);
      // Another site's address is a link, never the current page.
      if (!/^([a-z][a-z\d+.-]*:|\/\/)/i.test(url)) this.#positions.set(pathIn(url), position);
    }
    const order = new Intl.Collator("en", { numeric: true });
    for (const [position, item] of Object.entries(options.items).sort(([a], [b]) => order.compare(a, b))) {
      this.#add({ position, url: urls.get(position), level: position.split("/").length - 1, item });
    }
  }

  /** The entries from the main page down to the address. An address that nothing covers is under the main page. */
  path(address: string | URL): MenuEntry<Item>[] {
    const steps = (this.#positionOf(address) ?? MAIN).split("/");
    return steps.flatMap((_, index) => this.#entries.get(steps.slice(0, index + 1).join("/")) ?? []);
  }

  /** The titles along `path`. */
  title(address: string | URL): Raw {
    const titles = this.path(address).map(({ item }) => markup(item.title));
    return joined(titles, `${markup(this.#options.titleDelimiter ?? " : ")}`);
  }

  render(address: string | URL): Raw {
    const open = new Set(this.path(address).map(({ position }) => position));
    return this.#menu(this.#positionOf(address), open);
  }

  /** Every item, unfolded. */
  sitemap(address?: string | URL): Raw {
    return this.#menu(address === undefined ? undefined : this.#positionOf(address), undefined);
  }

  #add(entry: MenuEntry<Item>): void {
    const { position } = entry;
    this.#entries.set(position, entry);
    if (position === MAIN) return;
    const parent = parentOf(position);
    if (!/^(\/[^/]+)+$/.test(position)) fail("bad-option", `"${position}" is not a position such as "/2/1"`);
    if (parent !== MAIN && !Object.hasOwn(this.#options.items, parent)) {
      fail("bad-option", `the item "${position}" is under "${parent}", which has no item`);
    }
    const siblings = this.#children.get(parent) ?? [];
    siblings.push(entry);
    this.#children.set(parent, siblings);
  }

  #positionOf(address: string | URL): string | undefined {
    let path = pathIn(address);
    while (path !== "" && !this.#positions.has(path)) path = parentOf(path);
    return this.#positions.get(path);
  }

  #menu(current: string | undefined, open: ReadonlySet<string> | undefined): Raw {
    const list = (entries: readonly MenuEntry<Item>[] | undefined): Raw => {
      if (!entries) return raw("");
      return this.#draw("list", {
        entries: entries.map((entry) => ({
          ...entry,
          url: entry.url === undefined ? undefined : markup(entry.url),
          title: markup(entry.item.title),
          current: entry.position === current,
          // A heading has no page that would unfold it.
          children:
            !open || open.has(entry.position) || !entry.url ? list(this.#children.get(entry.position)) : raw(""),
        })),
      });
    };
    const main = this.#options.nomain ? undefined : this.#entries.get(MAIN);
    return this.#draw("menu", { list: list(main ? [main] : this.#children.get(MAIN)), sitemap: !open });
  }
}
