import { createHash } from "node:crypto";
import fc from "fast-check";
import { RUNTIME_VERSION, raw, renderText, toText } from "ninelives/runtime";
import * as php from "ninelives/runtime/php";
import { describe, expect, test } from "vitest";
import { PHP_FUNCTIONS } from "../../src/ir/php-functions.ts";
import { thrownBy } from "../support/render.ts";

const seeded = { seed: 82, numRuns: 150 };
const limited = (call) =>
  renderText(
    { runtime: RUNTIME_VERSION, name: "", limits: { loopTurns: 1e4, outputSize: 1e6 } },
    () => typeof call(),
    {},
  );
const anyText = fc.string({ unit: "binary", maxLength: 150 });

describe("arguments", () => {
  test("are coerced as outside strict mode", () => {
    expect(php.substr(12345, "1", 2.9)).toBe("23");
    expect(php.strlen(null)).toBe(0);
    expect(php.str_repeat(raw("<i>"), raw("2"))).toBe("<i><i>");
  });

  test("are refused with what was wanted and what was given", () => {
    expect(thrownBy(() => php.strlen([1])).reason).toBe("the function needs a string, not an array");
    expect(thrownBy(() => php.round("12 kg")).reason).toBe('the function needs a number, not "12 kg"');
    expect(thrownBy(() => php.sprintf("%s %s", 1)).reason).toBe("the format needs 2 values, and has 1");
  });

  test("may be any iterable where PHP takes an array, and stay unchanged", () => {
    expect(php.implode("-", new Set([1, 2]))).toBe("1-2");
    expect(php.sort(Object.freeze([3, "10", 2]))).toEqual([2, 3, "10"]);
  });

  test("of any kind give a result or a TemplateError", () => {
    const value = fc.oneof(
      fc.jsonValue({ maxDepth: 2 }),
      fc.integer({ min: -9, max: 9 }),
      fc.constantFrom(Number.NaN, 1e300, new Date(0), raw("1"), "/a/"),
    );
    for (const [name, { minArgs, maxArgs, returns }] of PHP_FUNCTIONS) {
      for (const args of fc.sample(fc.array(value, { minLength: minArgs, maxLength: Math.min(maxArgs, 6) }), {
        seed: 82,
        numRuns: 40,
      })) {
        let type: string;
        try {
          type = limited(() => Reflect.get(php, name)(...args));
        } catch (error) {
          expect(error.name, `${name} of ${JSON.stringify(args)}: ${error}`).toBe("TemplateError");
          continue;
        }
        // The passes rely on the declared type.
        if (returns) expect(type, `${name} of ${JSON.stringify(args)}`).toBe(returns);
      }
    }
  });
});

describe("strings", () => {
  test("count bytes, and half a character becomes U+FFFD", () => {
    expect(php.strlen("né😀")).toBe(7);
    expect(php.strpos("né à", "à")).toBe(4);
    expect(php.sprintf("[%5s]", "né")).toBe("[  né]");
    expect(php.substr("né", 0, 2)).toBe("n\ufffd");
  });

  test("hash and encode as Node does", () => {
    const agree = (text) => {
      expect(php.md5(text)).toBe(createHash("md5").update(text).digest("hex"));
      expect(php.sha1(text)).toBe(createHash("sha1").update(text).digest("hex"));
      expect(php.strlen(text)).toBe(Buffer.byteLength(text));
      expect(php.base64_encode(text)).toBe(Buffer.from(text).toString("base64"));
      expect(JSON.parse(php.json_encode(text))).toBe(text);
      expect(php.urldecode(php.urlencode(text))).toBe(text);
      expect(php.html_entity_decode(php.htmlentities(text))).toBe(text);
    };
    fc.assert(fc.property(anyText, agree), seeded);
  });

  test.each([
    ["str_repeat", ["ab", 1e9]],
    ["str_pad", ["", 1e9]],
    ["sprintf", ["%999999999s", ""]],
    ["number_format", [1, 1e9]],
    ["range", [1, 1e9]],
    ["array_fill", [0, 1e9, 0]],
    ["strrev", ["a".repeat(3e6)]],
    ["mb_str_split", ["a".repeat(3e6)]],
    ["str_word_count", ["a ".repeat(11e5), 1]],
    ["str_replace", ["a", "b".repeat(1e5), "a".repeat(1e4)]],
  ])("%s stops at the limits", (name, args) => {
    expect(thrownBy(() => limited(() => Reflect.get(php, name)(...args))).code).toBe("limit");
  });

  test("are cut into a long list only as far as the limits allow", () => {
    const commas = ",".repeat(2e7);
    const explode = (...args) =>
      renderText({ runtime: RUNTIME_VERSION, name: "" }, () => `${php.explode(",", ...args).length}`, {});
    expect(thrownBy(() => explode(commas)).code).toBe("limit");
    expect(explode(commas.slice(0, 25e5))).toBe("2500001");
    expect(limited(() => php.explode(",", commas, 3))).toBe("object");
    expect([1, 2, 3, 4, -1].map((most) => php.explode(", ", "a, b, c", most).join("|"))).toEqual([
      "a, b, c",
      "a|b, c",
      "a|b|c",
      "a|b|c",
      "a|b",
    ]);
  });
});

describe("numbers", () => {
  test("step up and down as PHP's `++` and `--` do", () => {
    const values = [null, true, "", "1.5", "Az", "zz", "a-9", raw("9")];
    expect(values.map((value) => php.stepped(value, 1))).toEqual([1, true, "1", 2.5, "Ba", "aaa", "a-0", 10]);
    expect(values.map((value) => php.stepped(value, -1))).toEqual([null, true, -1, 0.5, "Az", "zz", "a-9", 8]);
    expect(thrownBy(() => php.stepped([], 1)).reason).toBe("cannot count up from an array");
  });

  test("round by their decimal digits, but print by their binary value", () => {
    expect(php.round(1.955, 2)).toBe(1.96);
    expect(php.number_format(1234.005, 2)).toBe("1,234.01");
    expect(php.sprintf("%.2f %.0f %.0f", 1.005, 0.5, 2.5)).toBe("1.00 0 2");
  });

  test("keep all the digits of a 64-bit integer in a string", () => {
    expect(php.sprintf("%d %x", "9223372036854775807", -1)).toBe("9223372036854775807 ffffffffffffffff");
  });

  test("can be divided by NAN, but not by zero", () => {
    expect(php.divide(1, Number.NaN)).toBeNaN();
    expect(thrownBy(() => php.divide(1, "0.0")).code).toBe("arithmetic");
  });

  test("have a negative zero only as floats", () => {
    expect([php.ceil(-0.5), php.multiply(0, -1), php.multiply(0, -1.5)].map(toText)).toEqual(["-0", "0", "-0"]);
  });
});

describe("dates", () => {
  test("agree with the platform's calendar", () => {
    const moment = fc.date({ min: new Date("0001-01-01"), max: new Date("9999-12-31"), noInvalidDate: true });
    const agree = (date) => {
      expect(php.date("Y-m-d\\TH:i:s.v\\Z", date)).toBe(date.toISOString());
      expect(php.strtotime(php.date("r", date))).toBe(Math.floor(date / 1000));
    };
    fc.assert(fc.property(moment, agree), seeded);
  });

  test("take a parsed format and a zone", () => {
    expect(php.formatDate(php.parseDateFormat("jS M, H:i T"), 1720000000, "Europe/Paris")).toBe("3rd Jul, 11:46 CEST");
  });
});

describe("regular expressions", () => {
  test("match bytes unless they have the u modifier", () => {
    expect(php.preg_match_all("/./", "né")).toBe(3);
    expect(php.preg_match_all("/./u", "né")).toBe(2);
    expect(php.preg_match("/É/i", "é")).toBe(0);
    expect(php.preg_match("/É/iu", "é")).toBe(1);
  });

  test("keep their group numbers around possessive quantifiers", () => {
    expect(php.preg_replace("~(a++)(?>b|bc)(c)\\2~", "$2$1", "aabcc")).toBe("caa");
    expect(php.preg_match("/a++a/", "aaa")).toBe(0);
  });

  test.each(["/(a(?R)?b)/", "/(a)?(?(1)b|c)/", "/a\\Kb/", "/(*UTF8)a/", "/(?|a|b)/"])("%s is refused", (pattern) => {
    expect(thrownBy(() => php.preg_match(pattern, "")).code).toBe("unsupported");
  });

  test.each(["abc", "/(/", "/a/e", "/[b-a]/", "/\\2/", "/*/"])("%s is malformed, which gives false", (pattern) => {
    expect(php.preg_match(pattern, "a")).toBe(false);
  });

  test("match any quoted text", () => {
    const matchesItself = (text) => php.preg_match(`/^${php.preg_quote(text, "/")}$/D`, text) === 1;
    fc.assert(fc.property(fc.oneof(anyText, fc.string()), matchesItself), seeded);
  });
});

test("json_decode keeps the order of keys, and __proto__ is only a key", () => {
  expect([...php.json_decode('{"2":1,"1":2}', true).keys()]).toEqual([2, 1]);
  const object = php.json_decode('{"__proto__":{"a":1}}');
  expect([Object.keys(object), object.a]).toEqual([["__proto__"], undefined]);
});
