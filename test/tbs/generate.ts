// Builds templates from TinyButStrong's grammar, in the shapes that real pages have, with data to go with them.

export interface Generated {
  template: string;
  data: Record<string, unknown>;
}

const SCALARS = [
  "",
  "",
  "a",
  "Ab cd",
  "x<y & z",
  "1\n2",
  "[k]",
  "é",
  "0",
  "7",
  "12.50",
  0,
  1,
  2,
  -3,
  1234.567,
  true,
  false,
];
const NUMBERS = [0, 1, 2, 7, -3, 0.5, 1234.567, -0.004, 1e6, "12", "3.50"];
const DATES = ["2024-02-29", "2001-12-05 15:12:03", "March 3, 2019", 86400, 1700000000, ""];
const NUMBER_FORMATS = [
  "0",
  "0.",
  "0.00",
  "'0,000.00'",
  "'0 000,0 €'",
  "000.",
  "0000.0",
  "0.0%",
  "'$ 0,000.'",
  "'0.0|(0.0)|-'",
  "'+0|-0'",
  "'0.00|||none'",
  "00:00",
  "'0,000,000.00'",
  "'00,000.0'",
];
const DATE_FORMATS = [
  "yyyy-mm-dd",
  "'d mmm yy'",
  "'dddd dxx mmmm'",
  "'hh:nn:ss'",
  "'r:nn AMPM'",
  "'\"week\" w'",
  "'dd/mm|||-'",
  "'Mmm D, Yyyy'",
  "'m/d h Ampm'",
  "'ww wwww ddddd'",
];
const OPERATIONS = [
  "upper",
  "lower",
  "upper1",
  "upperw",
  "max:3",
  "msk:(*)",
  "nif:a",
  "minv",
  "mok:a",
  "mko:0",
  "list",
  "utf8,upper",
  "lower,max:2",
  "nif:0",
];
const CONVERSIONS = ["no", "yes", "nobr", "wsp", "js", "url", "esc", "yes+js", "wsp+js", "look", "nobr+wsp"];
const COMPARISONS = ["=", "==", "!=", "+-", "+=-", "-+", "-=+"];
const ELEMENTS = ["div", "p", "li", "span", "td", "b"];

export function generate(seed: number): Generated {
  let state = Math.imul(seed + 1, 2654435761) >>> 0;
  const below = (bound: number) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
  const pick = <Item>(items: readonly Item[]) => items[below(items.length)];
  const maybe = (percent: number, text: () => string) => (below(100) < percent ? text() : "");
  const times = <Item>(most: number, make: (index: number) => Item) =>
    Array.from({ length: below(most + 1) }, (_, index) => make(index));

  const record = (depth: number): Record<string, unknown> => ({
    s: pick(SCALARS),
    t: pick(SCALARS),
    n: pick(NUMBERS),
    d: pick(DATES),
    g: below(2),
    h: pick(["x", "x", "y"]),
    ...(depth > 0 ? { kids: times(3, () => record(depth - 1)) } : {}),
  });
  const data: Record<string, unknown> = { v: record(0), w: record(0) };
  let blocks = 0;
  let groups = 0;

  const owner = (rows: string[]) =>
    rows.length > 0 && below(4) > 0 ? pick(rows) : pick(["v", "w", "onshow.v", "onload.w", "var.v"]);
  const operand = () => pick(["1", "0", "''", "'a'", "x", "7", "[var.v.g]", "'[var.w.h]'", "2.5"]);
  const condition = (left: string) => `${below(2) ? `'${left}'` : left}${pick(COMPARISONS)}${operand()}`;

  const field = (rows: string[], more = "") => {
    const name = owner(rows);
    const kind = below(10);
    if (kind === 0) return `[${name}.d;frm=${pick(DATE_FORMATS)}${more}]`;
    if (kind === 1)
      return `[${name}.n${maybe(40, () => `;ope=${pick(["add:1", "mul:1.5", "div:4", "mod:2", "mul:-2"])}`)}${maybe(70, () => `;frm=${pick(NUMBER_FORMATS)}`)}${more}]`;
    if (kind === 2 && rows.includes(name)) return `[${name}.${pick(["#", "$"])}${more}]`;
    if (kind === 3) {
      const outcome = () =>
        pick(["yes", "''", "'<[val]>'", "[var.w.s]", "[onshow.v.h]", rows[0] ? `'[${pick(rows)}.h]'` : "z"]);
      const cases = [0, ...times(1, () => 0)].map(() => `;if ${condition("[val]")};then ${outcome()}`);
      return `[${name}.${pick(["g", "h", "n"])}${cases.join("")}${maybe(60, () => `;else ${outcome()}`)}${more}]`;
    }
    const parameters = [
      maybe(25, () => `;ope=${pick(more.includes("atttrue") ? ["upper"] : OPERATIONS)}`),
      maybe(15, () => `;strconv=${pick(CONVERSIONS.filter((name) => more === "" || name === "nobr"))}`),
      maybe(12, () => pick([";.", ";ifempty=-", ";ifempty='n/a; none'", ";noerr", ";protect=no"])),
    ];
    return `[${name}.${pick(["s", "t"])}${parameters.join("")}${more}]`;
  };

  const content = (depth: number, rows: string[]): string =>
    [0, ...times(2, () => 0)].map(() => item(depth, rows)).join(pick(["", " ", "\n"]));

  const section = (name: string, parameters: string, depth: number, rows: string[], inside = "") => {
    const element = `${pick(["tr", "ul", "section"])}${name.replaceAll("_", "")}`;
    const body = `${content(depth - 1, rows)}${inside}`;
    if (below(4) === 0) return `[${name};block=begin${parameters}]${body}[${name};block=end]`;
    const tag = `[${name}${rows.includes(name) ? maybe(50, () => ".h") : ""};block=${element}${parameters}]`;
    return `<${element}>${tag}${body}</${element}>`;
  };

  const block = (name: string, depth: number, outer: string[], first: string): string => {
    const rows = [...outer, name];
    const column = () => pick(["g", "h", "#", `[${name}.g]-[${name}.h]`]);
    const plain = (parameters: string) => section(name, parameters, 0, rows);
    const normal = (parameters: string) =>
      depth > 1 && !name.includes("sub") && below(3) === 0
        ? section(name, `${parameters};sub1=kids`, 0, rows, block(`${name}_sub1`, depth - 1, rows, ""))
        : section(name, parameters, depth, rows);
    const slot = (number: number) => `<i>[${name}_${number}.s;block=i]${maybe(50, () => `[${name}_${number}.#]`)}</i>`;
    const extra = () => {
      const kind = below(9);
      if (kind < 3) return plain(`;${pick(["headergrp", "footergrp", "splittergrp"])}=${column()}`);
      if (kind < 4) return plain(`;${pick(["firstingrp", "lastingrp", "singleingrp"])}=${pick(["g", "h"])}`);
      if (kind < 6)
        return plain(`;when ${condition(`[${name}.${pick(["g", "h", "n", "#"])}]`)}${maybe(20, () => ";several")}`);
      if (kind < 7) return plain(";default");
      if (kind < 8) return normal("");
      return `<ol>[${name};block=ol;serial]${slot(1)}${slot(2)}${maybe(50, () => slot(3))}${maybe(30, () => `<i>[${name}_0;block=i]-</i>`)}</ol>`;
    };
    const wrapper = `box${name.replaceAll("_", "")}`;
    const magnet = maybe(25, () => `;bmagnet=${wrapper}`);
    let sections = first
      ? normal(first + magnet)
      : [...times(1, extra), normal(magnet), ...times(2, extra)].join(pick(["", "\n"]));
    if (!first && below(5) === 0)
      sections = `${maybe(30, () => plain(";headergrp=h"))}<dl>[${name}.g;block=dl;parentgrp=g]${sections}${field(rows)}</dl>`;
    const noData = maybe(25, () => section(name, ";nodata", 0, outer));
    return `<${wrapper}>${sections}${noData}</${wrapper}>${first ? "" : maybe(20, () => `[${name}.#]`)}`;
  };

  const item = (depth: number, rows: string[]): string => {
    const element = pick(ELEMENTS);
    const kind = below(depth > 0 ? 13 : 7);
    if (kind < 1) return pick(["text", "<hr/>", "[plain]", "it's"]);
    if (kind < 4) return field(rows);
    if (kind < 5) {
      const effect = pick(["", ";attadd", ";magnet=#", ";atttrue", ";atttrue=1", ";ifempty=none"]);
      const open = `<a${pick(["", ' class="c"', " id='i'", ' id="i" class="c d" title="t"'])}>`;
      return `${open}${field(rows, `;att=${pick(["class", "a#class", "a#href", "(a)#id"])}${effect}`)}${maybe(30, () => `[${rows[0] ?? "var.v"}.h;att=a#lang]`)}x</a>`;
    }
    if (kind < 7) {
      return pick([
        () => `<a href="${field(rows, pick([";magnet=a", ";magnet=a;mtype=m+m", ";magnet=#"]))}">link</a>`,
        () => `<img src="${field(rows, ";magnet=img")}" />`,
        () => `<wbr>${field(rows, ";magnet=wbr;mtype=m*")}`,
        () => `${field(rows, ";magnet=wbr;mtype=*m")}, <wbr>`,
        () => `<dt>${field(rows, ";magnet=dt+dd")}</dt><dd>d</dd>`,
        () => `<!-- ${field(rows, ";enlarge")} note -->`,
        () => `<em>sample ${field(rows, ";enlarge=em")}</em>`,
      ])();
    }
    if (kind < 9)
      return `<${element}${depth}>${maybe(50, () => content(depth - 1, rows))}${field(rows, `;magnet=${element}${depth}`)}${maybe(50, () => content(depth - 1, rows))}</${element}${depth}>`;
    if (kind < 11) {
      const moment = pick(["onload", "onshow"]);
      const name = rows.length === 0 && below(2) ? `${moment}_g${++groups}` : moment;
      const left =
        moment === "onshow" && rows[0] && below(2) ? `[${pick(rows)}.g]` : `[var.v.${pick(["g", "h", "n"])}]`;
      const one = (parameters: string) =>
        `<q${depth}>[${name};block=q${depth};${parameters}]${content(depth - 1, rows)}</q${depth}>`;
      const further = name === moment ? [] : times(2, () => one(below(3) ? `when ${condition(left)}` : "default"));
      return one(`when ${condition(left)}${maybe(15, () => ";several")}`) + further.join("");
    }
    const name = `b${"abcdefghijklmnopqrstuvwxyz"[blocks++ % 26]}${blocks}x`;
    data[name] = times(5, () => record(1));
    return block(name, depth, rows, rows.length > 0 ? ";p1" : "");
  };

  return { template: content(1 + below(3), []), data };
}
