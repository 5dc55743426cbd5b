import fc from "fast-check";
import { createEngine, raw, TemplateError } from "ninelives";
import { expect, test } from "vitest";
import { errorOf, renderAll } from "../support/render.ts";

const page = (code: string) => `<!-- PAXPHP block\n${code}\nPAXPHP block -->`;
const run = (code: string, data = {}, options = {}) =>
  renderAll({ page: page(code) }, data, { dialect: "pax", ...options });

// Each result is PHP 8.2's.
test.each([
  [String.raw`echo "a\t\x41\xc3\xa9\u{e9}\$", 'b\n\'';`, "a\tAéé$b\\n'"],
  ['$a = ["k" => 1, -1 => "m"]; $k = "k"; echo "$a[k] $a[$k] {$a["k"]} $a[-1] ${k}";', "1 1 1 m k"],
  ['$n = 2; echo <<<END\n  n is $n\n   "so\\"\n  END;', 'n is 2\n "so\\"'],
  ["echo 0x1F, 0b11, 017, 1_0, 1e3, .5;", "313151010000.5"],
  ['echo "a" . 1 + 2, -2 ** 2, 2 ** 3 ** 2, !0 + 1, 7 / 2;', "a3-451223.5"],
  ["echo 4 ?: 5 or 0; $x = 0 or 1; echo $x;", "10"],
  ["echo 1 << 3, -16 >> 2, ~5, 6 & 3, 6 ^ 3, 2 <=> 1, true xor true;", "8-4-6251"],
  ['$s = "Az"; echo ++$s, --$s;', "BaBa"],
  ["$i = 5; echo $i++ + $i++, $i--, --$i; $n++; echo $n;", "11751"],
  ["for ($i = 0, $j = 5; $i < $j; $i++, $j--) { if ($i == 1) continue; echo $i, $j; }", "0523"],
  ["$i = 0; do { echo $i; if (++$i == 2) continue; } while ($i < 3); while (1) break;", "012"],
  [
    "foreach ([1, 2] as $a) foreach ([1, 2] as $b) { if ($b == 2) continue 2; if ($a == 2) break 2; echo $a, $b; } echo $a;",
    "112",
  ],
  [
    'foreach ([1, 2, 3, 4] as $v) { switch ($v) { case 1: echo "a"; case "2": echo "b"; break; default: echo "d"; case 3: echo "c"; continue 2; } echo ";"; }',
    "ab;b;cdc",
  ],
  ["if (0): echo 1; elseif (1): echo 2; else: echo 3; endif; return; echo 4;", "2"],
  [
    '$a[] = 1; $a["x"]["y"] = 2; $a[0] += 5; $a["x"]["y"] .= "z"; $b = $a; unset($b["x"]["y"]); echo json_encode([$a, $b]);',
    '[{"0":6,"x":{"y":"2z"}},{"0":6,"x":[]}]',
  ],
  ['list($a, , $b) = [1, 2, 3]; [$a, $b] = [$b, $a]; foreach ([["k" => 4]] as ["k" => $c]) echo $a, $b, $c;', "314"],
  [
    '$a = [3, 1, 2]; rsort($a); echo array_pop($a), array_shift($a), array_push($a, 7), array_unshift($a, 0), join("", $a);',
    "1323027",
  ],
  [String.raw`if (preg_match('/(\d+)-(\w)/', "a 12-x", $m)) echo $m[1], $m[2];`, "12x"],
  [
    '$s = "ab"; echo isset($s[1]) ? "y" : "n", isset($s[2]) ? "y" : "n", $u["a"] ?? "-"; $u ??= 1; $u ??= 2; echo $u;',
    "yn-1",
  ],
  ['printf("%05.1f", M_PI); var_export(null); 1 and print STRTOUPPER("a"); 0 ? print 1 : print 2;', "003.1NULLA2"],
  ['echo 1 ?>\n<b><?php echo (int) "2x";', "1<b>2"],
])("%s", (code, expected) => {
  expect(run(code, {}, { escape: "original" })).toBe(expected);
});

test("the data gives the variables, and is never changed", () => {
  const data = { list: Object.freeze([2, 1]), user: { name: "N", greet: (word: string) => `${word}!` } };
  expect(
    run('sort($list); $list[] = 3; echo implode(",", $list), $user->name, $user->greet("hi"), $PHP_SELF;', data),
  ).toBe("1,2,3Nhi!/page");
});

test("markup in the code is kept and data is escaped once, also through variables", () => {
  const code = `$out = "<ul>";
    foreach ($items as $item) $out .= "<li>" . trim($item) . ($item ? "<br>" : "");
    echo $out, implode("<hr>", $items), nl2br(htmlspecialchars($items[0])), strlen($out), strrev("<$safe>"), $safe;
    printf("<i>%s</i>", $items[0]);`;
  expect(run(code, { items: ["a&b", "<"], safe: raw("<u>") })).toBe(
    "<ul><li>a&amp;b<br><li>&lt;<br>a&amp;b<hr>&lt;a&amp;b24&gt;&gt;u&lt;&lt;<u><i>a&amp;b</i>",
  );
  expect(run("printf($format, 60);", { format: "%c" })).toBe("&lt;");
});

test.each([
  ['echo str_replace("{n}", $v, "<p>{n}</p>"), strtr("<i>:v", [":v" => $v]);', "<p>a &lt;&amp;</p><i>a &lt;&amp;"],
  ['echo str_replace(" ", "<br>", $v), wordwrap($v, 2, "<br>");', "a<br>&lt;&amp;a<br>&lt;&amp;"],
  ['echo preg_replace("/\\\\S+/", "<b>$0</b>", $v);', "<b>a</b> <b>&lt;&amp;</b>"],
  ['echo preg_replace("/" . preg_quote($v) . "/", "<b>$0</b>", "x$v");', "x<b>a &lt;&amp;</b>"],
  ['$s = "<i>$v</i>, "; echo substr($s, 0, -2), rtrim("<br>$v;", ";");', "<i>a &lt;&amp;</i><br>a &lt;&amp;"],
  ['$f = "<td>%-5s|%.3s"; printf($f, $v, $v);', "<td>a &lt;&amp; |a &lt;"],
  ['$m = explode(",", "Feb,M&auml;r,$v"); echo ucfirst($m[1]), ucfirst($m[2]);', "M&auml;rA &lt;&amp;"],
  ['echo implode(array_pad([$v], 2, "&nbsp;"));', "a &lt;&amp;&nbsp;"],
  ['echo number_format(1234, 0, ",", "&nbsp;"), date("Y<\\\\b>", 86400);', "1&nbsp;2341970<b>"],
  ['echo str_replace("<", "<b>", $v), sprintf("<i>" . $format, 60);', "a &lt;b&gt;&amp;&lt;i&gt;&lt;"],
])("%s keeps its markup and escapes its data", (code, expected) => {
  expect(run(code, { v: "a <&", format: "%c" })).toBe(expected);
});

test("no data comes out of a string function as markup", () => {
  const code = `$s = "<p>$a</p>";
    echo str_replace($b, $a, $s), substr($s, 3), strtr($s, $a, $b), trim($s, $b), implode($b, explode("p", $s));`;
  const engine = createEngine({ dialect: "pax" });
  const text = fc.string({ unit: fc.constantFrom(..."\"'\x01x;"), maxLength: 4 });
  fc.assert(
    fc.property(text, text, (a, b) => {
      expect(engine.renderString(page(code), { a, b })).not.toMatch(/["']/);
    }),
    { seed: 7, numRuns: 300 },
  );
});

test("plug-ins get plain values, and win over PHP's functions", () => {
  const functions = { kind: (value: unknown) => typeof value, strlen: () => "<mine>" };
  expect(run('$b = "<b>"; echo kind($b . 1), strlen("x");', {}, { plugins: { functions } })).toBe("string&lt;mine&gt;");
});

test.each([
  ["function f() {}", "unsupported"],
  ["$a = new Thing();", "unsupported"],
  ['include "x.php";', "unsupported"],
  ['eval("1");', "unsupported"],
  ["echo `ls`;", "unsupported"],
  ["$f();", "unsupported"],
  ["echo $$a;", "unsupported"],
  ["foreach ($a as &$b);", "unsupported"],
  ["$a->b = 1;", "unsupported"],
  ["end($a); echo key($a);", "unsupported"],
  ['preg_match("/a/", "a", $found, 256);', "unsupported"],
  ['system("ls");', "unknown-plugin"],
  ["constructor();", "unknown-plugin"],
  ["echo strlen();", "bad-argument"],
  ["echo COLOUR;", "undefined"],
  ['echo "a" "b";', "syntax"],
  ["echo 1 == 2 == 3;", "syntax"],
  ["break;", "syntax"],
  ["echo 1 / $zero;", "arithmetic"],
  ["$text->constructor();", "undefined"],
  ["while (true);", "limit"],
  ['for ($s = "x"; ; ) $s .= $s;', "limit"],
])("%s is refused at its line", (code, kind) => {
  const limits = { loopTurns: 5000, outputSize: 100_000 };
  const error = errorOf({ page: page(`echo 1;\n${code}`) }, { text: {} }, { dialect: "pax", limits });
  expect(error).toMatchObject({ code: kind, file: "page", line: 3 });
});

test("built-in prototypes are out of reach", () => {
  expect(
    run('$k = "constructor"; $o["__proto__"]["x"] = 1; echo $o->$k, $o[$k], $list->length, $other["x"];', {
      o: {},
      list: [],
      other: {},
    }),
  ).toBe("");
});

test("deep nesting is a limit, not a crash", () => {
  expect(
    errorOf({ page: page(`echo ${"(!".repeat(50_000)}1${")".repeat(50_000)};`) }, {}, { dialect: "pax" }).code,
  ).toBe("limit");
});

test("the back ends agree on any run of PHP's tokens", () => {
  const token = fc.constantFrom(
    ...'$a $b[0] $b[] 1 \'<\' "$a{$b[0]}" + . ?? ? : ?: = .= ++ ! ( ) [ ] , ; ; echo echo if foreach as { } count list -> " &'.split(
      " ",
    ),
  );
  const engines = (["interpret", "compile"] as const).map((backend) => createEngine({ dialect: "pax", backend }));
  const outcomes = new Set<string>();
  fc.assert(
    fc.property(fc.array(token, { maxLength: 6 }), (tokens) => {
      const [interpreted, compiled] = engines.map((engine) => {
        try {
          return engine.renderString(page(`echo $a ${tokens.join(" ")};`), { a: "2", b: ["<"] });
        } catch (error) {
          if (!(error instanceof TemplateError && error.line)) throw error;
          return { message: error.message };
        }
      });
      outcomes.add(typeof compiled);
      expect(compiled).toEqual(interpreted);
    }),
    { seed: 7, numRuns: 400 },
  );
  expect(outcomes.size).toBe(2);
});
