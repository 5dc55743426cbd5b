import { memoryStore } from "ninelives";
import { Smarty } from "ninelives/smarty";
import { expect, test } from "vitest";
import { project } from "../support/project.ts";
import { thrownBy } from "../support/render.ts";

test("variables are assigned, appended and cleared", () => {
  const list = [1];
  const smarty = new Smarty().assign({ a: "<", list, gone: 1 }).append("list", 2).append("map", { k: "v" }, true);
  smarty.clearAssign(["gone"]);
  expect(smarty.fetch("string:{$a}{$list|join}{$map.k}{$gone}")).toBe("<12v");
  expect(list).toEqual([1]);
  expect(smarty.getTemplateVars("list")).toEqual([1, 2]);
  expect(Object.keys(smarty.getTemplateVars())).toEqual(["a", "list", "map"]);
  expect(smarty.clearAllAssign().getTemplateVars("a")).toBeNull();
});

test("only scope=global changes the object's variables", () => {
  const smarty = new Smarty();
  smarty.fetch("string:{$a = 1}{$b = 2 scope=global}");
  expect(smarty.getTemplateVars()).toEqual({ b: 2 });
});

test("templates and data objects have variables of their own", () => {
  const written: string[] = [];
  const smarty = new Smarty({ write: (text) => written.push(text) }).assign({ a: 1, b: 1, c: 1 });
  const data = smarty.createData().assign("b", 2);
  smarty.createTemplate("string:{$a}{$b}{$c}", data).assign("c", 3).display();
  smarty.display("string:{$a}{$b}{$c}");
  expect(written).toEqual(["123", "111"]);
});

test("folders, delimiters and config files", () => {
  const home = project({
    "one/a.tpl": "<{#x#}><{config_load 'b.conf'}><{#y#}><{include 'file:[two]a.tpl'}>",
    "two/a.tpl": "{two}",
    "conf/a.conf": "x = 1\n[s]\nx = 2",
    "conf/b.conf": "y = 3",
  });
  const smarty = new Smarty().setTemplateDir(home.path("one")).addTemplateDir(home.path("two"), "two");
  smarty.setConfigDir(home.path("conf")).setLeftDelimiter("<{").setRightDelimiter("}>").configLoad("a.conf", "s");
  expect(smarty.fetch("a.tpl")).toBe("23{two}");
  expect(smarty.getConfigVars()).toEqual({ x: 2 });
  expect(smarty.clearConfig().getConfigVars("x")).toBeNull();
  expect([smarty.templateExists("a.tpl"), smarty.templateExists("b.tpl")]).toEqual([true, false]);
  expect(thrownBy(() => smarty.fetch("b.tpl")).code).toBe("not-found");
});

test("plain variables serve as a template's parent", () => {
  const smarty = new Smarty().assign({ a: 1, b: 1 });
  expect(smarty.fetch("string:{$a}{$b}", { a: 2 })).toBe("21");
  expect(smarty.createTemplate("string:{$a}{$b}", null, null, new Map([["b", 3]])).fetch()).toBe("13");
  expect([smarty.getTemplateVars("a"), smarty.createData().hasVariable("a"), smarty.hasVariable("c")]).toEqual([
    1,
    true,
    false,
  ]);
});

test("a template loads a config file for itself alone", () => {
  const smarty = new Smarty({ root: project({ "a.conf": "x = 1" }).folder });
  expect(smarty.createTemplate("string:{#x#}").configLoad("a.conf").fetch()).toBe("1");
  expect(smarty.getConfigVars()).toEqual({});
});

test("a folder can be put first, and be found by its key", () => {
  const home = project({ "base/a.tpl": "base", "theme/a.tpl": "theme {include '[base]a.tpl'}", "b.tpl": "" });
  const smarty = new Smarty().setTemplateDir({ base: home.path("base") }).prependTemplateDir(home.path("theme"));
  expect(smarty.fetch("a.tpl")).toBe("theme base");
  expect(["base", 0, "other"].map((key) => smarty.getTemplateDir(key))).toEqual([
    home.path("base"),
    home.path("theme"),
    null,
  ]);
  expect(smarty.templateExists("../b.tpl")).toBe(false);
});

test("the output of eval: is not cached", () => {
  const smarty = new Smarty({ cache: memoryStore() }).setCaching(true);
  const fetch = (a: number) => smarty.assign("a", a).fetch("string:{$a}") + smarty.fetch("eval:{$a}");
  expect([fetch(1), fetch(2)]).toEqual(["11", "12"]);
});

// The outputs are recorded from Smarty 5.8.4.
test.each([
  ["  <a>  \r\n <b> x  y </b> \n", "<a> <b> x  y </b>"],
  ["a <!-- x --> b<!-- <script>a</script> -->", "a  b"],
  ["<!--[if IE]> <a>  <b> <![endif]-->  <!-- x --> <p>", "<!--[if IE]> <a>  <b> <![endif]--> <p>"],
  [' <pre> <i>  </i></pre> \n<p  id="a"\n>', ' <pre> <i>  </i></pre> <p id="a" >'],
])("trimwhitespace on %j", (page, expected) => {
  expect(new Smarty().loadFilter("output", "trimwhitespace").fetch("string:{$page}", { page })).toBe(expected);
});

test("escaping is off until it is turned on", () => {
  const smarty = new Smarty().assign("a", "<");
  expect([smarty.fetch("string:{$a}"), smarty.setEscapeHtml(true).fetch("string:{$a}")]).toEqual(["<", "&lt;"]);
});

test("each instance uses its own plug-ins, filters and resources", () => {
  const make = (mark: string) =>
    new Smarty()
      .registerPlugin("modifier", "m", (text: string) => text + mark)
      .registerFilter("pre", (text) => text + mark)
      .registerFilter("output", (text) => text + mark)
      .registerResource("db", () => `{'${mark}'|m}`);
  expect([make("a").fetch("db:page"), make("b").fetch("db:page")]).toEqual(["aaaa", "bbbb"]);
});

test("instances with the same settings compile a template once", () => {
  let compilations = 0;
  const count = (text: string) => `${text}${++compilations}`;
  const fetch = () =>
    new Smarty()
      .registerFilter("pre", count)
      .registerPlugin("function", "f", () => "f")
      .fetch("string:{f}");
  expect([fetch(), fetch()]).toEqual(["f1", "f1"]);
});

test("plug-ins and filters can be taken away", () => {
  const shout = (text: string) => `${text}!`;
  const smarty = new Smarty().registerFilter("output", shout).registerPlugin("block", "b", (_, content) => content);
  expect(smarty.fetch("string:{b}a{/b}")).toBe("a!");
  expect(smarty.unregisterFilter("output", shout).fetch("string:{b}a{/b}")).toBe("a");
  expect(thrownBy(() => smarty.unregisterPlugin("block", "b").fetch("string:{b}a{/b}")).code).toBe("unknown-plugin");
});

test("a wrong registration is refused at once", () => {
  const register = (type: string, plugin: unknown) => () =>
    new Smarty().registerPlugin(type as "function", "a", plugin as never);
  expect(thrownBy(register("compiler", () => "")).code).toBe("unsupported");
  expect(thrownBy(register("function", "smarty_function_a")).code).toBe("bad-call");
});
