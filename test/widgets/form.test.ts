import fc from "fast-check";
import { raw } from "ninelives";
import { Form, type FormElement, type Rule, TemplateForm } from "ninelives/widgets";
import { describe, expect, test } from "vitest";
import { thrownBy } from "../support/render.ts";

const formOf = (elements: FormElement[], rest = {}) => new Form({ name: "f", elements, ...rest });
const text = (name: string): FormElement => ({ type: "text", name });
const errorsOf = (form: Form, submitted) => {
  form.submit(submitted).validate();
  return Object.fromEntries(form.errors);
};

describe("values", () => {
  const order = () =>
    formOf(
      [
        text("address[city]"),
        { type: "select", name: "extras", multiple: true, options: ["a", "b", "c"] },
        { type: "checkbox", name: "gift" },
        { type: "checkbox", name: "days[]", value: "mon" },
        { type: "checkbox", name: "days[]", value: "tue" },
        { type: "advcheckbox", name: "news", values: ["no", "yes"] },
        { type: "radio", name: "pay", value: "card" },
        { type: "radio", name: "pay", value: 0 },
        text("tags[]"),
        text("tags[]"),
        { type: "submit", name: "go", value: "Go" },
        { type: "submit", name: "stop", value: "Stop" },
      ],
      { defaults: { gift: true, extras: ["b"], days: ["mon"] } },
    );
  const query = "address[city]=Köln&extras[]=a&extras[]=c&days[]=tue&news=no&news=yes&pay=0&tags[]=x&tags[]=y&go=Go";
  const expected = {
    address: { city: "Köln" },
    extras: ["a", "c"],
    gift: false,
    days: ["tue"],
    news: "yes",
    pay: "0",
    tags: ["x", "y"],
    go: "Go",
  };

  test("every kind of submission gives the same values", () => {
    const parameters = new URLSearchParams(query);
    const data = new FormData();
    for (const [name, value] of parameters) data.append(name, value);
    const flat = Object.fromEntries([...parameters.keys()].map((name) => [name, parameters.getAll(name)]));
    for (const submitted of [parameters, data, flat, expected, new Map(Object.entries(expected))]) {
      expect(order().submit(submitted).values).toEqual(expected);
    }
  });

  test("defaults show until a submission clears them", () => {
    expect(order().values).toEqual({ extras: ["b"], gift: true, days: ["mon"], news: "no" });
    expect(order().submit({}).values).toEqual({ gift: false, news: "no" });
  });

  test("only the form's own elements and choices get through", () => {
    const sent = JSON.parse('{"__proto__":{"x":1},"admin":"1","extras":["z"],"pay":"gold","address":{"city":{"a":1}}}');
    expect(order().submit(sent).values).toEqual({ address: { city: "" }, gift: false, news: "no" });
    expect(formOf([text("constructor")]).submit({}).values).toEqual({});
  });

  test("a constant beats the submission", () => {
    expect(formOf([text("id")], { constants: { id: 7 } }).submit({ id: "8" }).values).toEqual({ id: "7" });
  });

  test("an empty query does not submit a get form", () => {
    expect(formOf([text("q")], { method: "get" }).submit(new URLSearchParams()).isSubmitted).toBe(false);
    expect(formOf([text("q")]).validate()).toBe(false);
  });

  test.each([new Date("2002-02-03T16:05:00Z"), "2002-02-03 16:05", 1012752300])("a date's default may be %s", (at) => {
    const form = formOf([{ type: "date", name: "at", settings: { format: "d F Y h:i A" } }], { defaults: { at } });
    expect(form.values).toEqual({ at: { d: "3", F: "2", Y: "2002", h: "4", i: "5", A: "PM" } });
  });

  test("a date speaks its language and keeps the text of its format", () => {
    const form = formOf([{ type: "date", name: "at", settings: { format: "\\d<F>", language: "de" } }]);
    expect(`${form.setDefaults({ at: "2002-03-01" }).freeze().element("at")}`).toMatch(/^d&lt;März<input[^>]*>&gt;$/);
  });
});

describe("rules", () => {
  const cases: [Partial<Rule>, string[], string[]][] = [
    [{ type: "required" }, ["0", " "], [""]],
    [{ type: "minlength", format: 3 }, ["", "ééé"], ["éé"]],
    [{ type: "maxlength", format: 3 }, ["ééé", "a\r\nb"], ["abcd"]],
    [{ type: "rangelength", format: [2, 3] }, ["ab", "abc"], ["a", "abcd"]],
    [{ type: "email" }, ["a+x@b.co", "a@1.2.3.4", '"a b"@c.de'], ["a@b", "é@b.co", "a..b@b.co", "a@b.co\n"]],
    [{ type: "numeric" }, ["-1", "1.", "-.5", "01"], ["+1", "1e3", " 1", "."]],
    [{ type: "nonzero" }, ["-1", "10", "1x"], ["0", "01", "0.5"]],
    [{ type: "lettersonly" }, ["ab"], ["é", "a b"]],
    [{ type: "alphanumeric" }, ["a1"], ["a-1"]],
    [{ type: "nopunctuation" }, ["a &-:;\\_`|é"], [..."!\"#$%'()*+,./<=>?@[]^{}~"]],
    [{ type: "regex", format: /b+/g }, ["abc", "b", "b"], ["a"]],
    [{ type: "regex", format: /^a|b$/ }, ["ax", "xb"], ["xax"]],
    [{ type: "regex", format: "~^[[:alpha:]]+\\d$~" }, ["ab1"], ["1"]],
    [{ type: "regex", format: "/^ab$/i" }, ["AB"], ["abc"]],
    [{ type: "callback", format: (value) => value !== "no" }, ["yes"], ["no"]],
  ];

  test.each(cases)("%o", (rule, good, bad) => {
    const form = formOf([text("x")], { rules: [{ element: "x", message: "m", ...rule }] });
    expect([...good, ...bad].filter((x) => form.submit({ x }).validate())).toEqual(good);
  });

  test("a mirrored pattern judges as the server does", () => {
    const mirrored = cases.flatMap(([rule]) => {
      const form = formOf([text("x")], { rules: [{ element: "x", message: "m", ...rule }] });
      const attribute = `${form.element("x")}`.match(/pattern="([^"]*)"/)?.[1];
      const source = attribute?.replaceAll("&quot;", '"').replaceAll("&lt;", "<").replaceAll("&gt;", ">");
      return source ? [{ form, pattern: new RegExp(`^(?:${source})$`, "v") }] : [];
    });
    expect(mirrored).toHaveLength(8);
    const entry = fc.string({ unit: fc.constantFrom(..."abAB01-.(/é "), minLength: 1, maxLength: 4 });
    fc.assert(
      fc.property(entry, (x) =>
        mirrored.every(({ form, pattern }) => form.submit({ x }).validate() === pattern.test(x)),
      ),
      { seed: 1, numRuns: 300 },
    );
  });

  test("rules become attributes of the elements that heed them", () => {
    const rules = ["a", "b"].flatMap((element) => [
      { element, type: "required", message: "m" },
      { element, type: "rangelength", format: [2, 9], message: "m" },
      { element, type: "email", message: "m" },
    ]);
    const elements: FormElement[] = [text("a"), { type: "hidden", name: "b" }];
    const form = formOf(elements, { rules });
    expect(`${form.element("a")}`).toBe(
      '<input name="a" type="email" required="required" minlength="2" maxlength="9" id="f-a" />',
    );
    expect(`${form.finish()}`).toBe('<input name="b" type="hidden" value="" />\n</form>');
    expect(`${form.toArray({ constraints: true }).a.html}`).toContain('required="required"');
    expect(`${formOf(elements, { rules, constraints: false }).render()}`).not.toContain("minlength");
  });

  test("compare, whole-form rules and chosen elements", () => {
    const form = formOf([text("from"), text("to")])
      .addRule({ element: ["from", "to"], type: "compare", format: "<", message: "order" })
      .addRule(({ to }) => (to === "13" ? { to: "unlucky", "": "look again" } : undefined));
    expect(errorsOf(form, { from: "9", to: "10" })).toEqual({});
    expect(errorsOf(form, { from: "20", to: "13" })).toEqual({ from: "order", to: "unlucky", "": "look again" });
    expect(form.submit({ from: "20", to: "13" }).validate(["to"])).toBe(true);
  });

  test("a group counts its elements, and shows their errors", () => {
    const boxes = ["a", "b", "c"].map((value) => ({ type: "checkbox", name: "[]", value }) as const);
    const form = formOf([
      { type: "group", name: "pick", elements: boxes },
      { type: "group", name: "who", elements: [text("first"), text("last")] },
    ])
      .addRule({ element: "pick", type: "required", howMany: 2, message: "two" })
      .addRule({ element: "who[last]", type: "required", message: "last" });
    expect(errorsOf(form, new URLSearchParams("pick[]=a"))).toEqual({ pick: "two", "who[last]": "last" });
    expect(`${form.toArray().who.error}`).toBe("last");
    expect(`${form.element("pick")}`).not.toContain("required");
    expect(errorsOf(form, new URLSearchParams("pick[]=a&pick[]=c&who[last]=x"))).toEqual({});
    expect(form.values).toEqual({ pick: ["a", "c"], who: { last: "x" } });
  });

  test("a choice that was not offered does not satisfy required", () => {
    const form = formOf([{ type: "select", name: "s", options: ["a"] }]);
    expect(errorsOf(form.addRule({ element: "s", type: "required", message: "m" }), { s: "z" })).toEqual({ s: "m" });
  });

  test("files are checked for presence, size and type", () => {
    const form = formOf([{ type: "file", name: "p" }], { maxFileSize: 3 })
      .addRule({ element: "p", type: "required", message: "none" })
      .addRule({ element: "p", type: "mimetype", format: ["image/png"], message: "type" });
    const file = (body: string, type: string) => new File([body], "a.png", { type });
    const sent = [new File([], ""), "a.png", file("abcd", "image/png"), file("a", "text/html"), file("a", "image/png")];
    const messages = sent.map((p) => errorsOf(form, { p }).p);
    expect(messages).toEqual(["none", "none", "The file is larger than 3 bytes", "type", undefined]);
    expect(form.values.p).toBe(sent[4]);
  });
});

test.each([
  [() => formOf([{ type: "txet" }]), "bad-option", "text"],
  [() => formOf([{ type: "hierselect", name: "h" }]), "unsupported", "scripts"],
  [() => formOf([{ type: "group", name: "g" }]), "bad-option", "needs elements"],
  [() => formOf([{ type: "date", name: "d", settings: { language: "en_US" } }]), "bad-option", "language tag"],
  [() => formOf([text("a"), text("a")]), "bad-option", "already"],
  [
    () => formOf([text("name")]).addRule({ element: "nmae", type: "required", message: "m" }),
    "bad-call",
    '"name"|`name`',
  ],
  [
    () => formOf([text("a")]).addRule({ element: "a", type: "regex", format: "/(/", message: "m" }),
    "bad-option",
    "cannot take",
  ],
  [() => formOf([text("a")]).addRule({ element: "a", type: "minlength", message: "m" }), "bad-option", "cannot take"],
  [() => formOf([text("a")]).addRule({ element: "a", type: "required" }), "bad-option", "message"],
  [() => formOf([{ ...text("a"), attributes: { "a b": 1 } }]).render(), "bad-option", "attribute"],
  [() => formOf([], { templates: { rwo: "" } }), "bad-option", "row"],
  [() => formOf([], { templates: { layout: "\n{if}" } }).render(), "syntax", "templates.layout:2"],
  [() => formOf([]).submit("a=1"), "bad-call", "URLSearchParams"],
  [() => errorsOf(formOf([], { rules: [async () => ({})] }), {}), "bad-call", "asynchronous"],
])("a mistake is named: %#", (action, code, words) => {
  const error = thrownBy(action);
  expect(error.code).toBe(code);
  expect(`${error.message} ${error.hint}`).toMatch(new RegExp(words));
});

describe("OOH Forms", () => {
  const options = [{ label: "Choose", value: 0 }, { label: "Pear", value: 3 }, "Fig"];
  const ooh = () =>
    formOf([])
      .addOohElement({ type: "text", name: "w", valid_regex: "^[[:lower:]/]+$", icase: 1, valid_e: "letters" })
      .addOohElement({ type: "text", name: "pin", pass: 1, minlength: 4, length_e: "short" })
      .addOohElement({ type: "select", name: "fruit", options, size: 1, valid_e: "fruit", value: "Pear" })
      .addOohElement({ type: "radio", name: "size", valid_e: "size", value: "m" })
      .addOohElement({ type: "checkbox", name: "with", multiple: 1, value: ["b"] })
      .addOohElement({ type: "text", name: "line", multiple: 1, value: ["one", "two"] })
      .addOohElement({ type: "submit", name: "go" });

  test("its rules judge empty values and a select's prompt", () => {
    expect(errorsOf(ooh(), { fruit: "0" })).toEqual({ w: "letters", pin: "short", fruit: "fruit", size: "size" });
    expect(errorsOf(ooh(), { w: "A/b", pin: "1234", fruit: "Fig", size: "l" })).toEqual({});
  });

  test("an element is shown with a value", () => {
    const form = ooh();
    expect(form.values).toEqual({ fruit: "3", size: "m", with: ["b"], line: ["one", "two"] });
    const checked = (name: string, values: string) =>
      [...values].filter((v) => /checked/.test(`${form.element(name, v)}`));
    expect([checked("size", "sml"), checked("with", "abc")]).toEqual([["m"], ["b"]]);
    expect(`${form.element("line", 1)}`).toContain('name="line[]" type="text" value="two"');
    expect(`${form.element("go", "Send")}`).toBe('<input name="go" value="Send" type="submit" />');
    expect(`${form.freeze(["size"]).element("size", "m")}`).toBe(
      '<tt>(x)</tt><input type="hidden" name="size" value="m" />',
    );
  });
});

describe("TemplateForm", () => {
  class Address extends TemplateForm {
    blocked = "example.net";
    setupFields(form: Form) {
      form.addElement(text("email")).addRule({ element: "email", type: "email", message: "syntax" });
    }
    async validateInput({ email }) {
      return email.endsWith(this.blocked) ? raw("unknown <b>host</b>") : undefined;
    }
    processDefault() {
      return "email" in this.values;
    }
  }

  test("it displays until its own form is submitted validly", async () => {
    const outcomes = [];
    for (const [form_name, email] of [
      ["other", "a@b.c"],
      ["a", "x"],
      ["a", "a@example.net"],
      ["a", "a@b.c"],
    ]) {
      const cycle = new Address({ name: "a" }, { step: "2" });
      outcomes.push([await cycle.getValues({ form_name, email }), `${cycle.display(({ error }) => error)}`]);
    }
    expect(outcomes).toEqual([
      [undefined, ""],
      [undefined, "syntax"],
      [undefined, "unknown <b>host</b>"],
      [{ step: "2", email: "a@b.c" }, ""],
    ]);
  });

  test("known values skip it, and saved input comes back", async () => {
    expect(await new Address({ name: "a" }, { email: "e" }).getValues()).toEqual({ email: "e" });
    const [first, second] = [new Address({ name: "a" }, {}), new Address({ name: "a" }, {})];
    await first.getValues({ form_name: "a", email: "half" });
    second.setDefaultValues(first.getDefaultValues());
    expect(`${second.display()}`).toMatch(/value="half".*name="form_name" type="hidden" value="a"/s);
  });
});

test("a textarea keeps a line break at its start", () => {
  const form = formOf([{ type: "textarea", name: "a" }]).submit({ a: "\r\nx\ny" });
  expect(`${form.element("a")}`).toContain(">&#010;&#010;x&#010;y<");
});

test("a multiple select reads a list that Express has made an object", () => {
  const form = formOf([{ type: "select", name: "a", multiple: true, options: ["x", "y"] }]);
  expect(form.submit({ a: { 0: "x", 1: "y" } }).values).toEqual({ a: ["x", "y"] });
});

test("a media type may end in a star, as in the accept attribute", () => {
  const rules = [{ element: "a", type: "mimetype", format: "image/*", message: "no" }];
  const errorsFor = (type) =>
    errorsOf(formOf([{ type: "file", name: "a" }], { rules }), { a: new File(["x"], "a", { type }) });
  expect(["image/png", "text/html"].map(errorsFor)).toEqual([{}, { a: "no" }]);
});

test("a form's rule passes with true or with no message, and any other plain answer is refused", () => {
  const errorsFor = (result) => errorsOf(formOf([text("a")], { rules: [() => result] }), { a: "x" });
  expect([true, null, { a: false }, { a: "no" }].map(errorsFor)).toEqual([{}, {}, {}, { a: "no" }]);
  for (const result of [false, "no"]) expect(() => errorsFor(result)).toThrow("messages by element name");
});

test.each([
  ["an option cannot hold", () => formOf([{ type: "select", name: "a", options: [{ id: 1, name: "x" }] }])],
  ["an option cannot hold", () => formOf([{ type: "select", name: "a", options: { Fruit: { a: "Apple" } } }])],
  ["a request is not its values", () => formOf([]).submit(new Request("http://localhost/"))],
  ["method", () => formOf([], { method: "GET" })],
])("a call that would go wrong in silence is refused: %s", (message, call) => {
  expect(call).toThrow(message);
});
