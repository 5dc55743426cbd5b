import type { EngineOptions } from "ninelives";
import type { Files } from "../support/project.ts";
import { errorOf, renderAll } from "../support/render.ts";

const filesOf = (template: string | Files): Files =>
  typeof template === "string" ? { "main.tpl": template } : template;

export const render = (template: string | Files, data: unknown = {}, options: EngineOptions = {}) =>
  renderAll(filesOf(template), data, { dialect: "ezp", ...options });

export const faultOf = (template: string | Files, data: unknown = {}, options: EngineOptions = {}) =>
  errorOf(filesOf(template), data, { dialect: "ezp", ...options });

class Obj {
  #attributes: Record<string, unknown> = { name: "N", list: [1, 2], nil: null };
  hasAttribute = (name: string) => Object.hasOwn(this.#attributes, name);
  attribute = (name: string) => this.#attributes[name];
  attributes = () => Object.keys(this.#attributes);
}

/** What the templates in fixtures/ezp were given when their output was recorded. */
export const DATA = {
  ...{ w: "hello", u: "ærlig Øde €5", b: "", sn: "12", sz: "0", html: "<a href='x'>\"&</a>", ml: "a\nb\r\nc" },
  ...{ t: true, f: false, nil: null, z: 0, one: 1, two: 2, i: 7, neg: -4, fl: 2.5, ts: 1709211909 },
  ...{ l: ["a", "b", "c", "d", "e"], n: [3, 1, 4], h: { x: 1, y: "two" }, e: [] },
  g: [
    [1, 2],
    [3, 4],
  ],
  p: [
    { id: 1, name: "A" },
    { id: 2, name: "B" },
  ],
  sp: new Map([
    [10, "ten"],
    [2, "two"],
  ]),
  obj: new Obj(),
};
