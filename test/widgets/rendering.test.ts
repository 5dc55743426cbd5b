import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { decodeHTML } from "entities";
import fc from "fast-check";
import { createEngine, raw } from "ninelives";
import { Template } from "ninelives/phplib";
import { IT, Sigma } from "ninelives/sigma";
import { Form } from "ninelives/widgets";
import { expect, test } from "vitest";
import { PACKAGE, project } from "../support/project.ts";

const RECORDED = `${PACKAGE}/fixtures/widgets/recorded-forms.json`;
const play = (file: string, ...flags: string[]) =>
  spawnSync(process.execPath, [...flags, `${PACKAGE}/.ci/form-cases`, file], { encoding: "utf8" });
const block = (name: string, body: string) => `<!-- BEGIN ${name} -->${body}<!-- END ${name} -->`;
const DYNAMIC =
  block("qf_error_loop", "E:{qf_error};") +
  block("qf_hidden_loop", "{qf_hidden}") +
  block("qf_main_loop", block("qf_element", "{qf_label}{qf_element}"));

function dynamic(form: Form, Class = Sigma, mode = "original") {
  const template = new Class({ escape: mode });
  template.setTemplate(DYNAMIC);
  form.renderInto(template);
  return template.get();
}

test.each([[[]], [["--disallow-code-generation-from-strings"]]])("forms match QuickForm's output: %j", (flags) => {
  const { stdout, stderr, status } = play(RECORDED, ...flags);
  expect([stdout, stderr, status]).toEqual(["24 of 24 forms match\n", "", 0]);
});

test("a difference from the recording fails", () => {
  const home = project({
    "cases.json": readFileSync(RECORDED, "utf8").replace('"dynamic": "<form', '"dynamic": "<from'),
  });
  expect(play(home.path("cases.json"))).toMatchObject({ status: 1, stdout: "23 of 24 forms match\n" });
});

test("text stays text, escaped once, in every renderer and under both escape modes", () => {
  const smarty = "{$f.a.label}{$f.a.error}{$f.a.html}{$f.s.html}{$f.t.html}{$f.c.html}";
  const engines = (dialect: string) => ["html", "original"].map((mode) => createEngine({ dialect, escape: mode }));
  const [smarties, phplibs] = [engines("smarty"), engines("phplib")];
  const piece = fc.constantFrom("<x>", '"', "'", "&amp;", "{qf_label}", "{a_html}", "{gone}", "$&", "é");
  const property = fc.property(fc.array(piece, { minLength: 1, maxLength: 4 }), fc.boolean(), (pieces, frozen) => {
    const value = `«${pieces.join("")}»`;
    const form = new Form({
      name: "f",
      elements: [
        { type: "text", name: "a", label: value, frozen },
        { type: "select", name: "s", options: [value], frozen },
        { type: "textarea", name: "t", frozen },
        { type: "checkbox", name: "c", text: value, frozen },
      ],
    });
    form.submit({ a: value, s: value, t: value }).setError("a", value);
    const pages = [
      `${form.render()}`,
      ...[Sigma, IT].flatMap((Class) => [dynamic(form, Class), dynamic(form, Class, "html")]),
      ...smarties.map((engine) => engine.renderString(smarty, { f: form.toArray() })),
      ...phplibs.map((engine) =>
        engine.renderString("{a_label}{a_error}{a_html}{s_html}{t_html}{c_html}", form.toPlaceholders()),
      ),
    ];
    for (const page of pages) {
      const found = page.match(/«[^»]*»/g) ?? [];
      expect(found.length).toBeGreaterThanOrEqual(7);
      expect(found.filter((shown) => /[<"]/.test(shown) || decodeHTML(shown) !== value)).toEqual([]);
    }
  });
  fc.assert(property, { seed: 2, numRuns: 40 });
});

test("braces in a value outlast PHPLIB's removal of unknown placeholders", () => {
  const form = new Form({ name: "f", elements: [{ type: "textarea", name: "a" }] }).submit({ a: "{x{y} {a_label}" });
  const template = new Template();
  template.setVar("page", "{a_html}");
  template.setVar(form.toPlaceholders());
  template.parse("out", "page");
  expect(decodeHTML(template.get("out"))).toContain(">{x{y} {a_label}<");
});

test("errors that have no visible element are listed", () => {
  const form = new Form({ name: "f", elements: [{ type: "hidden", name: "token" }] });
  form.setError("token", "stale").setError("", "whole");
  expect(dynamic(form)).toContain("E:stale;E:whole;");
  expect(`${form.render()}`).toContain("<li>stale</li>\n<li>whole</li>");
});

test("required and error templates replace what they print, as in QuickForm", () => {
  const elements = ["a", "b"].map((name) => ({ type: "static", name, label: "L", text: raw("<hr>") }) as const);
  const form = new Form({ name: "f", elements, rules: [{ element: "a", type: "required", message: "<no>" }] });
  form.submit({}).validate();
  const decorated = (options, name = "a") => {
    const { label, html, error } = form.toArray(options)[name];
    return JSON.parse(JSON.stringify([label, html, error]));
  };
  const options = { requiredTemplate: "{$label}{if $required}*{/if}", errorTemplate: "<i>{$error}</i>{$html}" };
  expect(decorated(options)).toEqual(["L*", "<i>&lt;no&gt;</i><hr>", "<i>&lt;no&gt;</i>"]);
  expect(decorated(options, "b")).toEqual(["L", "<hr>", null]);
  expect(decorated({ requiredTemplate: "{$label}{$html}" })).toEqual(["L<hr>", "L<hr>", "&lt;no&gt;"]);
  expect(decorated({ errorTemplate: ({ label }) => `!${label}` })).toEqual(["!L", "<hr>", "!"]);
});

test("radio buttons keep their order in a Smarty loop", () => {
  const form = new Form({ name: "f", elements: [3, 1, 2].map((value) => ({ type: "radio", name: "r", value })) });
  const source = "{foreach $f.r as $radio}{$radio.value}{/foreach}{if $f.errors || $f.hidden}!{/if}";
  expect(createEngine({ dialect: "smarty" }).renderString(source, { f: form.toArray() })).toBe("312");
});

test("the default layout gives each control its own id", () => {
  const form = new Form({
    name: "f",
    elements: ["a[b]", "a-b", "a-b-2", "l[]", "l[]"].map((name) => ({ type: "text", name, label: name })),
  });
  const page = `${form.render()}`;
  const all = (pattern: RegExp) => Array.from(page.matchAll(pattern), ([, id]) => id);
  expect(new Set(all(/<input[^>]* id="([^"]*)"/g))).toEqual(new Set(all(/ for="([^"]*)"/g)));
  expect(new Set(all(/ for="([^"]*)"/g)).size).toBe(5);
});

test("templates are replaced by Smarty source or by a function", () => {
  const form = new Form({
    name: "f",
    elements: [{ type: "text", name: "a", label: "A & B" }],
    templates: { row: "<p>{$label|upper|raw} {$html}</p>", input: ({ attributes }) => `<x-input${attributes}>` },
  });
  expect(`${form.render()}`).toContain('<p>A &AMP; B <x-input name="a" type="text" id="f-a"></p>');
});
