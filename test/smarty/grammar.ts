// Random Smarty sites from a seed: a page with its parents, includes and functions.

export const DATA = {
  s: "Hello World",
  n: 7,
  f: 2.5,
  t: true,
  no: false,
  nil: null,
  zero: 0,
  blank: "",
  digits: "12",
  html: '<a href="x">It\'s & co</a>',
  list: ["a", "b", "c"],
  none: [],
  nums: [3, 1, 2],
  user: { name: "Robin", tags: ["x", "y"], age: 40 },
  rows: [
    { id: 1, name: "A<" },
    { id: 2, name: "B" },
  ],
  one: "one.tpl",
  base: "base.tpl",
  middle: "middle.tpl",
};

type Make = () => string;

interface Place {
  depth: number;
  loops: number;
  /** The templates and functions that may be named here without recursion. */
  includes: string[];
  functions: string[];
  /** The names that a block may have here. */
  blocks: string[];
  relative?: "parent" | "child";
}

export function randomSite(seed: number): Record<string, string> {
  let state = Math.imul(seed + 1, 2654435761);
  const below = (limit: number) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
  const pick = <Item>(items: readonly Item[]) => items[below(items.length)];
  const either = (...makers: Make[]) => pick(makers)();
  const maybe = (text: string, oneIn = 3) => (below(oneIn) === 0 ? text : "");
  const repeat = (most: number, make: Make) => Array.from({ length: 1 + below(most) }, make).join("");
  const name = () => pick(["x", "y", "v", "s"]);
  const loopValue = () =>
    either(
      () => `$${pick(["v", "x"])}@${pick(["index", "iteration", "first", "last", "total", "key"])}`,
      () => `$smarty.foreach.l.${pick(["index", "iteration", "last", "total"])}`,
      () => `$smarty.section.i.${pick(["index", "iteration", "first", "last", "total", "index_next", "rownum"])}`,
    );

  const number = (depth: number): string =>
    depth <= 0
      ? pick(["$n", "$f", "$zero", "$digits", "2", "3", "0.5", "$user.age", "$nums[1]", "$nums.0", "$list|count", "$c"])
      : either(
          () => `${number(depth - 1)}${pick([" + ", " - ", " * ", "+", "*"])}${number(depth - 1)}`,
          () => `${number(depth - 1)} ${pick(["%", "mod", "/"])} ${pick(["2", "3", "$n"])}`,
          () => `(${number(depth - 1)})`,
          () => `${pick(["max", "min"])}(${number(depth - 1)}, ${number(0)})`,
          () => `(int)${number(0)}`,
          () => number(0),
        );
  const atom = (): string =>
    either(
      () => `$${name()}`,
      () =>
        `$${pick(["t", "no", "nil", "blank", "html", "missing", "user.name", "user.tags[1]", "rows.0.name", "list[i]", "k"])}`,
      () => pick(["'a b'", "'<'", "'0'", "''", "null", "true", "$smarty.capture.c", "#title#"]),
      () => `"${pick(["a $s", "`$user.name`!", "{$n}{$x}", "{if $t}y{/if}", "\\t{$v|upper}"])}"`,
      loopValue,
      () => number(0),
    );
  const modifier = () =>
    either(
      () =>
        pick(["|upper", "|lower", "|escape", "|escape:'url'", "|truncate:5", "|replace:'a':'b'", "|strlen", "|trim"]),
      () => `|${pick(["cat", "default"])}:${pick(["'-'", "$n", "$x", "$html"])}`,
    );
  const condition = (depth: number): string =>
    either(
      () => `${value(depth - 1)} ${pick(["==", "!=", "<", ">=", "eq", "ne", "gt", "lte"])} ${value(0)}`,
      () => `${number(1)} is ${maybe("not ")}${pick(["even", "odd", "div by 3", "even by 2"])}`,
      () => `${atom()} is ${maybe("not ")}in $list`,
      () => `${maybe("!")}${pick(["isset", "empty"])}($${name()})`,
      () => `${pick(["!", "not ", ""])}${atom()}`,
      () =>
        depth > 0 ? `${condition(depth - 1)} ${pick(["&&", "||", "and", "or", "xor"])} ${condition(depth - 1)}` : "$t",
    );
  const value = (depth: number): string =>
    depth <= 0
      ? atom() + maybe(modifier())
      : either(
          () => value(0) + maybe(modifier()),
          () => number(2),
          () => `(${condition(depth - 1)})`,
          () => `(${condition(0)} ? ${atom()} : ${atom()})`,
          () => `($${name()} ${pick(["??", "?:"])} ${value(0)})`,
          () => `${number(1)}|cat:'px'`,
        );
  const text = () =>
    repeat(3, () => pick(["a", "b ", " ", "\n", "\n", "\n  ", "\t", "<p>", "</p> ", '<a b="1"\n c>', "{ ", "é"]));
  const file = (target: string) => (target in DATA && below(4) === 0 ? `$${target}` : `'${target}.tpl'`);

  const body = (place: Place): string => repeat(place.depth > 1 ? 5 : 3, () => (below(3) ? tag(place) : text()));
  const block = (place: Place, flags: string[], relative?: Place["relative"]) => {
    const index = below(place.blocks.length);
    const inner = { ...place, depth: place.depth - 1, loops: 0, blocks: place.blocks.slice(index + 1), relative };
    return `{block ${place.blocks[index]}${pick(flags)}}${body(inner)}{/block}`;
  };
  const tag = (place: Place): string => {
    const inner = (loops = 0) => body({ ...place, depth: place.depth - 1, loops: place.loops + loops });
    const sealed = () => body({ ...place, depth: place.depth - 1, loops: 0 });
    const makers: Make[] = [
      () => `{${value(2)}${maybe(" nofilter", 8)}}`,
      () => `{$${name()}}`,
      () => `{${loopValue()}}`,
      () => `{$${name()} = ${value(1)}${maybe(` scope=${pick(["parent", "root", "global"])}`, 12)}}`,
      () => `{assign var=${name()} value=${value(1)}}`,
      () => pick(["{$l[] = $n}", "{append l 'z'}", "{$l|count}", "{$c = $c + 1}", "{cycle values='p,q'}", "{counter}"]),
      () => pick(["{* c *}", "{ldelim}", "{literal}\n{x}{/literal}", "{config_load 'a.conf'}"]),
    ];
    if (place.loops > 0)
      makers.push(() => `{if ${condition(0)}}{${pick(["break", "continue"])} ${1 + below(place.loops)}}{/if}`);
    if (place.relative) makers.push(() => `{$smarty.block.${place.relative}}`);
    if (place.includes.length > 0) {
      const extra = () => maybe(` ${name()}=${value(0)}`) + maybe(" assign=y", 6) + maybe(" scope=parent", 10);
      makers.push(() => `{include ${file(pick(place.includes))}${extra()}}`);
    }
    if (place.functions.length > 0)
      makers.push(() => `{call ${pick(place.functions)}${maybe(` x=${value(0)}`)}${maybe(" assign=y", 6)}}`);
    if (place.depth > 0) {
      const from = () => pick(["$list", "$nums", "$none", "$missing", "$user.tags", "$n", "['p'=>1,'q'=>2]"]);
      const item = () => pick(["v", "x"]);
      makers.push(
        () =>
          `{if ${condition(1)}}${inner()}${maybe(`{elseif ${condition(1)}}${inner()}`)}${maybe(`{else}${inner()}`)}{/if}`,
        () =>
          `{foreach ${from()} as ${maybe("$k => ")}$${item()}}${inner(1)}${maybe(`{foreachelse}${inner()}`)}{/foreach}`,
        () => `{foreach from=${from()} item=${item()} name=l}${inner(1)}{/foreach}`,
        () =>
          `{for $j=${pick(["1", "$n", "3"])} to ${pick(["2", "$nums.0", "8"])}${maybe(` step ${pick(["2", "-1"])}`)} max=3}{$j}${text()}${maybe("{forelse}e")}{/for}`,
        () =>
          `{section name=i loop=${pick(["$list", "5", "$none"])}${maybe(` start=${below(9) - 4}`)}${maybe(` step=${pick([2, -1, -2])}`)}${maybe(" max=2")}}${body({ ...place, depth: 0, includes: [], functions: [], relative: undefined })}{/section}`,
        () => `{capture ${pick(["c", "assign=y", "append=l"])}}${sealed()}{/capture}`,
        () => `{strip}${inner()}{/strip}`,
        () => `{nocache}${inner()}{/nocache}`,
      );
      if (place.blocks.length > 0) makers.push(() => block(place, [""]));
    }
    return either(...makers);
  };

  const plain: Place = { depth: 1, loops: 0, includes: [], functions: [], blocks: [] };
  const inPage: Place = { depth: 2, loops: 0, includes: ["one", "two"], functions: [], blocks: ["a", "b", "c"] };
  const definition = `{function f x='d'}${body(plain)}{/function}`;
  const child = (parent: string) =>
    `{extends ${file(parent)}}${maybe(`{$x = ${value(0)}}`)}${repeat(3, () => block(inPage, ["", "", " append", " prepend"], "parent") + maybe(text()))}`;
  return {
    "page.tpl": either(
      () => definition + body({ ...inPage, depth: 3, functions: ["f"], blocks: [] }),
      () => body({ ...inPage, depth: 3, includes: [], blocks: [] }),
      () => child(pick(["base", "middle"])),
    ),
    "middle.tpl": child("base"),
    "base.tpl": repeat(3, () => text() + block(inPage, [""]) + maybe(tag({ ...inPage, blocks: [] }))),
    "one.tpl": body({ ...plain, includes: ["two"] }),
    "two.tpl": body(plain),
    "a.conf": "title = From <config>\n",
  };
}
