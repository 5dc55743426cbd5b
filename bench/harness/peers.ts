import { Eta } from "eta";
import Handlebars from "handlebars";
import { Liquid } from "liquidjs";
import pug from "pug";
import { type Contender, contender } from "./measure.ts";
import { type Row, staticPage, TABLE_FOOT, TABLE_HEAD, TOKENS, tablePage, tableRow } from "./pages.ts";

/** One page in each peer's language. */
export interface PeerSources {
  readonly eta: string;
  readonly pug: string;
  readonly handlebars: string;
  readonly liquid: string;
}

/** Each peer is compiled once, escapes its values, and has the options that make it fastest. */
export function javaScriptPeers(sources: PeerSources, data: object): Contender[] {
  const eta = new Eta({ autoTrim: false });
  const etaPage = eta.compile(sources.eta);
  const pugPage = pug.compile(sources.pug, { compileDebug: false, self: true });
  const handlebarsPage = Handlebars.compile(sources.handlebars, { knownHelpersOnly: true });
  const liquid = new Liquid({ outputEscape: "escape" });
  const liquidPage = liquid.parse(sources.liquid);
  return [
    contender("Eta", "peer", () => etaPage.call(eta, data)),
    contender("Pug", "peer", () => pugPage(data)),
    contender("Handlebars", "peer", () => handlebarsPage(data)),
    contender("LiquidJS", "peer", () => liquid.renderSync(liquidPage, data)),
  ];
}

/** Pug's piped text, which keeps markup as it is. A last line break goes in as a constant, which Pug joins to the rest. */
function piped(text: string, indent = ""): string {
  const lines = text
    .replace(/\n$/, "")
    .split("\n")
    .map((line) => `${indent}| ${line}\n`);
  return lines.join("") + (text.endsWith("\n") ? `${indent}!= "\\n"\n` : "");
}

const ENTITIES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&#039;",
};

function escapeByHand(text: string): string {
  return /[&<>"']/.test(text) ? text.replace(/[&<>"']/g, (character) => ENTITIES[character] ?? "") : text;
}

function tableByHand(rows: readonly Row[]): string {
  let out = TABLE_HEAD;
  for (const { id, email, name, city, score } of rows) {
    out += `<tr><td>${id}</td><td><a href="mailto:${escapeByHand(email)}">${escapeByHand(name)}</a></td><td>${escapeByHand(city)}</td><td class="num">${score}</td></tr>`;
  }
  return out + TABLE_FOOT;
}

/** `suffix` is added to each field's name. */
export function tableSources(suffix = ""): PeerSources {
  const pugRow = tableRow((name) => `#{row.${name}${suffix}}`);
  return {
    eta: tablePage("<% for (const row of it.rows) { %>", (name) => `<%= row.${name}${suffix} %>`, "<% } %>"),
    pug: `${piped(TABLE_HEAD)}each row in self.rows\n${piped(pugRow, "  ")}${piped(TABLE_FOOT)}`,
    handlebars: tablePage("{{#each rows~}}", (name) => `{{${name}${suffix}}}`, "{{~/each}}"),
    liquid: tablePage("{% for row in rows %}", (name) => `{{ row.${name}${suffix} }}`, "{% endfor %}"),
  };
}

export function tablePeers(rows: readonly Row[]): Contender[] {
  return [
    ...javaScriptPeers(tableSources(), { rows }),
    contender("hand-written", "reference", () => tableByHand(rows)),
  ];
}

export function staticPeers(): Contender[] {
  const sources: PeerSources = {
    eta: staticPage((name) => `<%= it.${name} %>`),
    pug: piped(staticPage((name) => `#{self.${name}}`)),
    handlebars: staticPage((name) => `{{${name}}}`),
    liquid: staticPage((name) => `{{ ${name} }}`),
  };
  const [a, b, c, d, e, f] = staticPage(() => "\0").split("\0");
  const byHand = ({ title, user, plan, year }: typeof TOKENS): string =>
    `${a}${escapeByHand(title)}${b}${escapeByHand(title)}${c}${escapeByHand(user)}${d}${escapeByHand(plan)}${e}${year}${f}`;
  return [...javaScriptPeers(sources, TOKENS), contender("hand-written", "reference", () => byHand(TOKENS))];
}
