import { readFileSync } from "node:fs";
import type { DialectName } from "ninelives";
import { globSync } from "tinyglobby";
import { GRAMMARS, type Grammar, SIDE_FILES } from "./grammars.ts";

export type Random = (below: number) => number;

export function seeded(seed: number): Random {
  let state = Math.imul(seed + 1, 0x9e3779b1) | 1;
  return (below) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 3) % below;
  };
}

const pick = <Item>(random: Random, items: Item[]) => items[random(items.length)];

export function expand(grammar: Grammar, rule: string, random: Random, depth = 6): string {
  const choice = depth > 0 ? pick(random, grammar[rule]) : grammar[rule][0];
  return choice.replace(/«(\w+)»/g, (_, inner) =>
    expand(
      grammar,
      inner,
      random,
      depth - (/^(body|value|code|parameter|conf|condition)$/.test(inner) ? 1 + random(3) : 0),
    ),
  );
}

/** Cuts, repeats, moves or inserts a piece, a few times over. */
export function mutate(original: string, random: Random): string {
  let text = original;
  for (let count = 1 + random(3); count > 0; count--) {
    const start = random(text.length + 1);
    const end = start + random(12);
    const elsewhere = random(text.length + 1);
    const piece = pick(random, [
      "",
      text.slice(start, end).repeat(2),
      text.slice(elsewhere, elsewhere + 30),
      pick(random, [..."{}[]()<>$'\"\\;=|%-*/\0\n"]),
    ]);
    text = random(20) ? text.slice(0, start) + piece + text.slice(end) : text.slice(0, start);
  }
  return text;
}

const FIXTURES: Record<DialectName, string> = {
  cats: "{showcase,site}/**/*.html",
  smarty: "smarty/**/*.tpl",
  tbs: "tbs/**/*.html",
  it: "blocks/**/*.html",
  sigma: "blocks/**/*.html",
  phplib: "blocks/**/*.html",
  phpdoc: "blocks/**/*.html",
  ezc: "ezc/**/*.ezt",
  ezp: "ezp/**/*.tpl",
  pax: "pax/**/*",
};

export function fixturesOf(dialect: DialectName): string[] {
  const cwd = new URL("../../fixtures", import.meta.url);
  return globSync(FIXTURES[dialect], { cwd, absolute: true })
    .sort()
    .map((path) => readFileSync(path, "utf8"));
}

export function templateOf(dialect: DialectName, random: Random): string {
  const grammar = GRAMMARS[dialect];
  return expand(grammar, grammar.page ? "page" : "body", random);
}

/** A small project: built by the grammar, or that with mutations, or a mutated fixture. The first file is the entry. */
export function caseOf(dialect: DialectName, fixtures: string[], random: Random): Record<string, string> {
  const kind = random(4);
  const some = (text: string) => (kind < 2 ? text : mutate(text, random));
  const main = some(kind === 3 && fixtures.length > 0 ? pick(random, fixtures) : templateOf(dialect, random));
  const files = { main, part: templateOf(dialect, random), "settings.conf": some(expand(SIDE_FILES, "conf", random)) };
  return dialect === "cats" ? { "cats.ini": some(expand(SIDE_FILES, "ini", random)), ...files } : files;
}
