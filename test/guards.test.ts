import { symlinkSync } from "node:fs";
import { compile, createEngine, type DialectName, TemplateError } from "ninelives";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { project } from "./support/project.ts";
import { buildAll, engineWays, errorOf, renderAll } from "./support/render.ts";

// The four kinds of hole in docs/security.md, for every language and both back ends.

const php = (code: string) => `<!-- PAXPHP b\n${code}\nPAXPHP b -->`;

function attempt(way: () => string): string {
  try {
    return way();
  } catch (error) {
    if (error instanceof TemplateError) return "";
    throw error;
  }
}

describe("built-in members", () => {
  /** `KEY` stands for the key; `$k` holds it too. */
  const READS: [DialectName, string][] = [
    ["cats", "%KEY%!KEY!$KEY$"],
    ["smarty", "{$KEY}{$o.KEY}{$o[$k]}{$o->KEY}{$o->$k}{$o.KEY.name}{${$k}}{$o.KEY|json_encode}"],
    ["smarty", "{$o->KEY()}"],
    ["smarty", "{$o->$k('return 1')}"],
    ["smarty", "{$o|KEY}"],
    ["smarty", "{$o.KEY.polluted = 1}{$o[$k][$k]['polluted'] = 1}{$KEY.polluted = 1}"],
    ["smarty", "{[$o]|array_column:$k|json_encode}"],
    ["tbs", "[onshow.KEY;noerr][o.KEY;noerr][o.[k];noerr][o.KEY.name;noerr][o.KEY();noerr]"],
    ["it", "{KEY}<!-- BEGIN KEY -->{name}<!-- END KEY -->"],
    ["sigma", "{KEY}{o.KEY}{o.KEY.name}func_KEY({k})"],
    ["phplib", "{KEY}<!-- BEGIN KEY -->{name}<!-- END KEY -->"],
    ["phpdoc", '{KEY}<loop name="KEY">{name}</loop name="KEY">'],
    ["ezc", "{use $o, $k}{$o[$k]}"],
    ["ezc", "{use $o, $k}{$o->KEY}"],
    ["ezc", "{use $o, $k}{$o->$k->polluted = 1}"],
    ["ezc", "{use $o, $k}{$o[$k]['polluted'] = 1}"],
    ["ezp", "{$KEY}{$o.KEY}{$o[$k]}{$o.KEY.name}{hash($k, hash('polluted', 1))|merge($o)|count}"],
    ["pax", `{KEY}${php("echo $o[$k], $o->KEY; $o[$k]['polluted'] = 1;")}`],
    ["pax", php("echo $o->KEY();")],
  ];
  class Own {}

  test.each(READS)("%s: %s", (dialect, template) => {
    for (const key of ["constructor", "__proto__", "toString", "length", "call", "push", "size"]) {
      const root = project({ t: template.replaceAll("KEY", key), other: template.replaceAll("KEY", "absent") }).folder;
      for (const o of [{}, [], new Map(), new Own(), "", () => 1]) {
        const page = (entry: string, k: string) =>
          engineWays({ root, dialect }, entry, { o, k, ...(dialect === "cats" && { records: [o] }) });
        // The key must read like any other that the data does not have.
        const expected = attempt(page("other", "absent")[0]).replaceAll("absent", key);
        for (const way of page("t", key).filter((_, index) => index % 3 === 0))
          expect(["", expected]).toContain(attempt(way));
        expect("polluted" in Object(o) || "polluted" in Own).toBe(false);
      }
    }
  });

  test("a key that the data itself has is read", () => {
    const data = JSON.parse('{"o": {"constructor": "c", "__proto__": "p", "length": "l"}}');
    expect(renderAll({ "t.tpl": "{$o.constructor}{$o.__proto__}{$o.length}" }, data)).toBe("cpl");
  });
});

describe("text stays text in a module", () => {
  const BREAKOUT = "\"'`${globalThis.ran=1}*/;globalThis.ran=1;//\u2028globalThis.ran=1</script>\\";

  test.each(["cats", "smarty", "tbs", "it", "sigma", "phplib", "phpdoc", "ezc", "ezp", "pax"] as const)(
    "%s: in text and in a file's name",
    async (dialect) => {
      const name = `${BREAKOUT.replace(/[/\\]/g, "")}\n#?%.t`;
      const text = BREAKOUT.replace(/[{}\\]/g, "");
      const { index } = await buildAll({ [name]: text }, { dialect, include: [name] });
      expect(index.render(name)).toBe(text);
      expect("ran" in globalThis).toBe(false);
    },
  );

  test("in keys, names and delimiters", async () => {
    const quoted = `'${BREAKOUT.replace(/['\\]/g, "\\$&")}'`;
    const template = `*/assign var=${quoted} value=1";*/$o[${quoted}]";*/function name=eval";f*//function";*/call name=eval";*/$out = 2";*/$out";`;
    const { index } = await buildAll({ "t.tpl": template }, { delimiters: ["*/", '";'] });
    expect(index.render("t.tpl", { o: { [BREAKOUT]: "v" } })).toBe("vf2");
    expect("ran" in globalThis).toBe(false);
  });

  test("in options", () => {
    for (const options of [
      { timeZone: BREAKOUT },
      { limits: { nesting: BREAKOUT } },
      { limits: { [BREAKOUT]: 1 } },
      { escape: BREAKOUT },
    ]) {
      expect(() => compile("x", { dialect: "smarty", ...options })).toThrow(TemplateError);
    }
  });
});

describe("the root", () => {
  const INCLUDES: [DialectName, string, string?][] = [
    ["cats", "record=PATH", "cats.ini"],
    ["smarty", "{include 'PATH'}"],
    ["smarty", "{include 'file:PATH'}"],
    ["smarty", "{include $path}"],
    ["smarty", "{extends 'PATH'}"],
    ["smarty", "{config_load 'PATH'}{#secret#}"],
    ["smarty", "{fetch file='PATH'}"],
    ["tbs", "[onload;file=PATH]"],
    ["tbs", "[onshow.path;file=[val]]"],
    ["it", "<!-- INCLUDE PATH -->"],
    ["sigma", "<!-- INCLUDE PATH -->"],
    ["phpdoc", '<include filename="PATH"/>'],
    ["ezc", "{include 'PATH'}"],
    ["ezc", "{use $path}{include $path}"],
    ["ezp", "{include uri='design:PATH'}"],
    ["ezp", "{include uri=concat('file:', $path)}"],
    ["pax", "<!-- PAXINC PATH -->"],
    ["pax", "<!-- PAXHIGHLIGHT PATH -->"],
  ];

  test.each(INCLUDES)("%s: %s", (dialect, template, entry = "t") => {
    const home = project({ "secret.txt": "secret=classified", "root/inside.txt": "secret=public" });
    symlinkSync(home.path("secret.txt"), home.path("root/link.txt"));
    symlinkSync(home.folder, home.path("root/folder"));
    const pagesFor = (path: string) => {
      home.write({ [`root/${entry}`]: template.replace("PATH", path) });
      return engineWays({ root: home.path("root"), dialect }, entry, { path, records: [{}] })
        .map(attempt)
        .join();
    };
    expect(pagesFor("inside.txt")).toContain("public");
    for (const path of [
      "../secret.txt",
      "/../secret.txt",
      "a/../../secret.txt",
      home.path("secret.txt"),
      "link.txt",
      "folder/secret.txt",
    ]) {
      expect(pagesFor(path)).not.toContain("classified");
    }
  });

  test("holds for the name given to an engine", () => {
    const home = project({ "secret.tpl": "classified", "root/t.tpl": "" });
    expect(() => createEngine({ root: home.path("root") }).render("../secret.tpl")).toThrow("outside the root");
  });
});

describe("running away", () => {
  const nest = (open: string, close: string) => open.repeat(50_000) + close.repeat(50_000);
  const numbered = (tag: (index: number) => string) => Array.from({ length: 50_000 }, (_, index) => tag(index));
  const blocks = [...numbered((n) => `<!-- BEGIN b${n} -->`), ...numbered((n) => `<!-- END b${n} -->`).reverse()].join(
    "",
  );
  const RUNAWAYS: Record<DialectName, string[]> = {
    cats: [],
    smarty: [
      "{while true}{/while}",
      "{while true}a{$x}b{/while}",
      "{include 't'}",
      "{include $self}",
      "{extends 't'}",
      "{function f}{f}{f}{/function}{f}",
      "{$s = 'x'}{while true}{$s = $s|cat:$s}{/while}",
      "{$a = [1]}{while true}{$a = array_merge($a, $a)}{/while}",
      "{range(1, 1e10)|count}",
      "{section name=i loop=1e12}{/section}",
      "{str_repeat('x', 1e10)}",
      "{str_repeat('&', 3e7)|cat:$x}",
      "{$a = [$x]}{$b = [$x]}{for $i = 1 to 60}{$a = [$a, $a]}{$b = [$b, $b]}{/for}{$a == $b}",
      "{$a = [$x]}{for $i = 1 to 60}{$a = [$a, $a]}{/for}{count($a, 1)}",
      nest("{if $x}", "{/if}"),
      `{${nest("(", ")")}}`,
      `{$x${"|upper".repeat(50_000)}}`,
    ],
    tbs: [
      "[onload;file=t]",
      "[onshow.self;file=[val]]",
      nest("[x;if ", "]"),
      [...numbered((n) => `[b${n};block=begin]`), ...numbered((n) => `[b${n};block=end]`).reverse()].join(""),
    ],
    it: ["<!-- INCLUDE t -->", blocks],
    sigma: ["<!-- INCLUDE t -->"],
    phplib: [blocks],
    phpdoc: ['<include filename="t"/>'],
    ezc: [
      "{while true}{/while}",
      "{include 't'}",
      "{var $s = 'x'}{while true}{$s .= $s}{/while}",
      "{foreach 1..10000000000 as $i}{/foreach}",
      nest("{if true}", "{/if}"),
    ],
    ezp: [
      "{while true()}{/while}",
      "{include uri='design:t'}",
      "{def $s='x'}{while true()}{set $s=concat($s, $s)}{/while}",
      "{for 1 to 10000000000 as $i}{/for}",
      nest("{if $x}", "{/if}"),
    ],
    pax: [
      php("while (true) {}"),
      "<!-- PAXINC /t -->",
      php("$s = 'x'; while (true) $s .= $s;"),
      php("range(1, 1e10);"),
      php(`echo ${"(".repeat(50_000)}1${")".repeat(50_000)};`),
    ],
  };

  test.each(Object.entries(RUNAWAYS).filter(([, templates]) => templates.length > 0))(
    "%s ends in an error under the default limits and a 1 GB heap",
    (dialect, templates) => {
      const home = project({
        ...Object.fromEntries(templates.map((template, index) => [`${index}/t`, template])),
        "main.js": `import { createEngine } from "ninelives";
        for (let root = 0; root < ${templates.length}; root++) {
          for (const [backend, method] of [["compile", "render"], ["interpret", "renderBytes"]]) {
            try {
              createEngine({ root: String(root), dialect: "${dialect}", backend })[method]("t", { x: "x", self: "t" });
              console.log(root, "rendered");
            } catch (error) {
              if (error.name !== "TemplateError" || !error.line) console.log(root, error.message.slice(0, 200));
            }
          }
        }`,
      });
      const { status, stdout, stderr } = home.node(["--max-old-space-size=1024", "main.js"]);
      expect({ status, stdout, stderr }).toEqual({ status: 0, stdout: "", stderr: "" });
    },
    300_000,
  );

  test("a loop over a very long string looks at the clock on every turn", () => {
    vi.useFakeTimers({ toFake: ["Date"] });
    onTestFinished(() => void vi.useRealTimers());
    const slow = vi.fn(() => void vi.setSystemTime(Date.now() + 1000));
    const engine = createEngine({ dialect: "smarty", plugins: { functions: { slow } } });
    expect(() => engine.renderString("{$s = str_repeat($x, 2e6)}{while $s}{slow}{/while}", { x: "x" })).toThrow(
      "loopSeconds",
    );
    expect(slow).toHaveBeenCalledTimes(6);
  });

  test("the error names the limit and the loop", () => {
    const error = errorOf({ "t.tpl": "\n {while true}{/while}" }, {}, { limits: { loopTurns: 5000 } });
    expect(error).toMatchObject({
      code: "limit",
      line: 2,
      column: 2,
      reason: expect.stringContaining("limits.loopTurns"),
    });
  });
});

describe("honest work", () => {
  const TAGS: Record<DialectName, [tag: (index: number) => string, loop?: string]> = {
    cats: [() => "!a!", "%a%"],
    smarty: [(n) => (n % 2 ? "{$a}" : "{if $a}1{/if}"), "{foreach $records as $r}{$r.a}{/foreach}"],
    tbs: [() => "[a]", "[records;block=begin][records.a][records;block=end]"],
    it: [() => "{a}", "<!-- BEGIN records -->{a}<!-- END records -->"],
    sigma: [() => "{a}", "<!-- BEGIN records -->{a}<!-- END records -->"],
    phplib: [() => "{a}", "<!-- BEGIN records -->{a}<!-- END records -->"],
    phpdoc: [() => "{a}", '<loop name="records">{a}</loop name="records">'],
    ezc: [(n) => (n ? "{$a}" : "{use $a}{$a}"), "{use $records}{foreach $records as $r}{$r['a']}{/foreach}"],
    ezp: [() => "{$a}", "{foreach $records as $r}{$r.a}{/foreach}"],
    pax: [() => "{a}", php("foreach ($records as $r) echo $r['a'];")],
  };
  const dialects = Object.keys(TAGS) as DialectName[];

  test.each(dialects)("%s: 20,000 tags compile", (dialect) => {
    const source = Array.from({ length: 20_000 }, (_, index) => TAGS[dialect][0](index)).join("");
    expect(createEngine({ dialect }).renderString(source, { a: 1, params: { a: 1 } })).toBe("1".repeat(20_000));
  });

  test("neither slow plug-ins over records nor a slow receiver count as running away", () => {
    vi.useFakeTimers({ toFake: ["Date"] });
    onTestFinished(() => void vi.useRealTimers());
    const wait = () => void vi.setSystemTime(Date.now() + 10_000);
    const root = project({
      "rows.tpl": "{section name=i loop=$rows}{slow}{/section}",
      "count.tpl": "{for $i=1 to 50000}abcdef{/for}",
      "loop.tpl": "{while true}{slow}{/while}",
    }).folder;
    const engine = createEngine({ root, plugins: { functions: { slow: wait } } });
    expect(engine.render("rows.tpl", { rows: new Array(5000).fill(1) })).toBe("");
    engine.renderTo("count.tpl", {}, wait);
    expect(() => engine.render("loop.tpl")).toThrow("limits.loopSeconds");
  });

  test("a very long value is escaped whole", () => {
    const value = "<😀".repeat(400_000);
    expect(renderAll({ "t.tpl": "{$value}" }, { value }) === "&lt;😀".repeat(400_000)).toBe(true);
  });

  test("20,000 branches compile", () => {
    const source = `{if $a == 0}${Array.from({ length: 20_000 }, (_, n) => `{elseif $a == ${n}}${n}`).join("")}{else}none{/if}`;
    const engine = createEngine({ dialect: "smarty" });
    expect([19_999, -1].map((a) => engine.renderString(source, { a }))).toEqual(["19999", "none"]);
  });

  test.each(dialects)("%s: loops over records, and streamed output, are not capped", (dialect) => {
    const root = project({ t: TAGS[dialect][1] ?? "" }).folder;
    const list = new Array(100_000).fill({ a: 1 });
    for (const backend of ["compile", "interpret"] as const) {
      const engine = createEngine({ root, dialect, backend, limits: { loopTurns: 10, outputSize: 1000 } });
      for (const records of [list, list.values()]) {
        let length = 0;
        engine.renderTo("t", { records }, (chunk) => {
          length += chunk.length;
        });
        expect(length).toBe(100_000);
      }
    }
  });
});
