import { raw } from "ninelives";
import { IT, Sigma } from "ninelives/sigma";
import { describe, expect, test, vi } from "vitest";
import { project } from "../support/project.ts";
import { thrownBy } from "../support/render.ts";
import { block } from "./support.ts";

const TABLE = `{title}:${block("row", `(${block("cell", "{n}")})`)}`;

describe.each([IT, Sigma])("%o", (Class) => {
  const loaded = (template: string, options = {}) => {
    const page = new Class(options);
    page.setTemplate(template);
    return page;
  };

  test.each(["compile", "interpret"])("repeats nested blocks (%s)", (backend) => {
    const page = loaded(TABLE, { backend });
    for (const cells of [[1, 2], [], [3]]) {
      for (const n of cells) {
        page.setVariable({ n });
        page.parse("cell");
      }
      expect(page.parse("row")).toBe(cells.length === 0);
    }
    page.setVariable("title", "T");
    expect(page.get()).toBe("T:(12)(3)");
  });

  test("instances share compiled blocks but no state", () => {
    const template = `shared ${TABLE}`;
    const first = loaded(template);
    const compiler = vi.spyOn(globalThis, "Function");
    const second = loaded(template);
    const compilations = compiler.mock.calls.length;
    compiler.mockRestore();
    expect(compilations).toBe(0);
    first.addBlock("title", "heading", "<{text}>");
    first.setVariable("text", "one");
    second.setVariable("title", "two");
    expect([first.get(), second.get()]).toEqual(["shared <one>:", "shared two:"]);
  });

  test("a changed file is read again", () => {
    const { folder, write } = project({ "a.html": "old {v}" });
    const render = () => {
      const page = new Class(folder);
      page.loadTemplatefile("/a.html");
      page.setVariable("v", 1);
      return page.get();
    };
    expect(render()).toBe("old 1");
    write({ "a.html": "new {v}" });
    expect(render()).toBe("new 1");
  });

  test("adds and replaces blocks from files", () => {
    const page = new Class();
    page.setRoot(project({ a: "[{x}]", b: "<!-- INCLUDE c -->", c: block("r", "{n},"), d: "{n};" }).folder);
    page.loadTemplateFile("a");
    page.addBlockFile("x", "body", "b");
    page.setVariable("n", 1);
    page.parse("r");
    page.replaceBlockFile("r", "d", true);
    page.setVariable("n", 2);
    expect([page.placeholderExists("x"), page.placeholderExists("n"), page.get()]).toEqual(["", "r", "[1,2;]"]);
  });

  test("a refused change leaves the template as it was", () => {
    const page = loaded(TABLE);
    expect(thrownBy(() => page.addBlock("title", "extra", block("cell", "x"))).reason).toContain('"cell"');
    expect([page.blockExists("extra"), page.placeholderExists("title")]).toEqual([false, "__global__"]);
    expect(thrownBy(() => page.parse("rwo"))).toMatchObject({ code: "bad-call" });
    expect(thrownBy(() => page.touchBlock("cel")).hint).toContain("cell");
    expect(thrownBy(() => page.addBlockFile("title", "x", "../x")).code).toBe("outside-root");
  });

  test("a value that holds a later placeholder is filled, unless data is preserved", () => {
    const render = (preserve: boolean) => {
      const page = loaded("{a}|{b}|{t_{c}}{t_en}");
      page.setOption("preserve_data", preserve);
      page.setVariable({ a: "{b} $&", b: "B", c: "en", t_en: "E" });
      return page.get();
    };
    expect([render(false), render(true)]).toEqual(["B $&|B|EE", "{b} $&|B|EE"]);
  });

  test("an empty value shows the blocks around it", () => {
    const page = loaded(`x${block("a", block("b", "{v}"))}`);
    page.setVariable("v", false);
    expect(page.parse()).toBe(false);
  });

  test("escapes on request, and prints through write", () => {
    const write = vi.fn();
    const page = loaded("{a}{b}", { escape: "html", write });
    page.setVariable({ a: "<{", b: raw("<i>") });
    page.show();
    expect(write.mock.calls).toEqual([["&lt;{<i>"]]);
  });
});

describe("Sigma", () => {
  test("globals, hidden blocks and clearing", () => {
    const page = new Sigma();
    page.setGlobalVariable("site", { name: "S" });
    page.setTemplate(block("row", `{n}{site.name}${block("edit", "!{id}")};`));
    for (const n of [1, 2]) {
      page.setVariable({ n, id: n });
      if (n === 1) page.hideBlock("edit");
      page.parse("row");
    }
    expect([page.get("row", true), page.get("row")]).toEqual(["1S;2S!2;", ""]);
  });

  test("a hidden block's rows come back on its parent's next turn", () => {
    const page = new Sigma();
    page.setTemplate(`[${block("r", "{n}")}]`);
    page.setVariable("n", 1);
    page.parse("r");
    page.hideBlock("r");
    page.parse();
    page.parse();
    expect(page.get()).toBe("[][1]");
  });

  test("callbacks get filled arguments, or unfilled ones on request", () => {
    const page = new Sigma({ plugins: { functions: { twice: (text: string) => text + text } } });
    page.setCallbackFunction("wrap", (text, tag) => `<${tag}>${text}</${tag}>`);
    page.setCallbackFunction("translate", (text) => text.replace("Hello", "Salut"), true);
    page.setTemplate("func_wrap({who}, b) func_translate('Hello {who}') {who:twice}");
    page.setVariable("who", "Hello");
    expect(page.get()).toBe("<b>Hello</b> Salut Hello HelloHello");
  });

  test("filters escape once under escape: html, and see preserved data as it is", () => {
    const page = new Sigma({ escape: "html" });
    page.setOption("preserve_data", true);
    page.setCallbackFunction("same", (text) => text);
    page.setTemplate("{v:h} {v:u} {v:same} {v:unknown} func_h({v}{gone})");
    page.setVariable("v", "<{x}");
    expect(page.get()).toBe("&lt;{x} %3C%7Bx%7D &lt;{x} &lt;{x} &lt;{x}");
  });

  test("describes its template", () => {
    const page = new Sigma();
    page.setTemplate(`func_h({z})${TABLE}`);
    expect(page.getPlaceholderList()).toEqual(["z", "title"]);
    expect(page.getBlockList("row", true)).toEqual({ name: "row", children: [{ name: "cell" }] });
  });
});

describe("IT", () => {
  test("a failed load returns false and says why", () => {
    const page = new IT({ root: project({ twice: `\n${block("a", block("a", ""))}` }).folder });
    expect([page.loadTemplateFile("gone"), page.loadTemplateFile("twice")]).toEqual([false, false]);
    expect(page.err).toMatchObject([{ code: "not-found" }, { code: "syntax", file: "twice", line: 2 }]);
  });

  test("ignores values that the current block has no place for", () => {
    const page = new IT();
    page.setTemplate("{x}");
    page.setVariable("y", "early");
    page.addBlock("x", "b", "[{y}]");
    page.touchBlock("b");
    expect(page.get()).toBe("[]");
  });

  test("performs callbacks", () => {
    const page = new IT();
    const speaker = {
      mark: "!",
      shout(this: { mark: string }, text: string) {
        return text + this.mark;
      },
    };
    page.setTemplate("func_list(a, 'b, c') func_shout(hey) func_list(a, 'b, c')");
    page.setCallbackFunctionTable({ list: (args: string[]) => args.join("+") });
    page.setCallbackFunction("shout", "shout", speaker, true);
    page.performCallback();
    expect(page.get()).toBe("a+b, c hey! a+b, c");
  });

  test("keeps its output when the same file is loaded again, until it is told otherwise", () => {
    const page = new IT({ root: project({ a: block("r", "{n}") }).folder });
    const addRow = (n: number) => {
      page.loadTemplateFile("a");
      page.setVariable({ n });
      page.parse("r");
      return page.get("r");
    };
    expect([addRow(1), addRow(2)]).toEqual(["1", "12"]);
    page.clearCache = true;
    expect(addRow(3)).toBe("3");
    page.init();
    expect([page.get("r"), page.blockExists("r")]).toEqual(["", true]);
    page.removeBlockData("r");
    expect(page.getBlockList()).toEqual({ __global__: "__global__" });
  });

  test("without preserve_input, an inner block that is not parsed by itself loses its values", () => {
    const page = new IT();
    page.setOption("preserve_input", false);
    page.setTemplate(`${block("r", "{n}")}{k}`);
    page.setVariable({ n: 1, k: 2 });
    expect(page.get()).toBe("2");
  });
});

test.each([IT, Sigma])("%o keeps values that hold placeholders within the instance's outputSize", (Class) => {
  const filled = (outputSize: number) => {
    const page = new Class({ limits: { outputSize } });
    page.setOption("preserve_data", false);
    page.setTemplate("{a}{b}");
    page.setVariable({ a: "{b}".repeat(20), b: "x".repeat(20) });
    return page.get();
  };
  expect(filled(500)).toBe("x".repeat(420));
  expect(thrownBy(() => filled(200)).reason).toContain("limits.outputSize (200)");
});
