import { readFileSync } from "node:fs";
import { entriesOf, isArray, RUNTIME_VERSION, renderText, toText } from "ninelives/runtime";
import * as php from "ninelives/runtime/php";
import { expect, test } from "vitest";

// Each line is a function, its generated arguments, what PHP 8.2 gave for them, and the time zone unless that is UTC.
const calls = readFileSync(new URL("../../fixtures/php/calls.jsonl", import.meta.url), "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));

const functions = { ...php, toText };

function fromRecord(value) {
  if (Array.isArray(value)) return value.map(fromRecord);
  return value?.entries ? new Map(value.entries.map(([key, item]) => [key, fromRecord(item)])) : value;
}

function toRecord(value) {
  if (!isArray(value)) return value === 0 ? 0 : (value ?? null);
  const entries = entriesOf(value).map(([key, item]) => [key, toRecord(item)]);
  return entries.every(([key], index) => key === index) ? entries.map(([, item]) => item) : { entries };
}

function outcome(name, args, timeZone) {
  let result: unknown;
  const call = () => {
    result = toRecord(functions[name](...args.map(fromRecord)));
    return "";
  };
  try {
    renderText({ runtime: RUNTIME_VERSION, name, timeZone }, call, {});
    return result;
  } catch (error) {
    if (error.name === "TemplateError") return { refused: true };
    throw error;
  }
}

test.each([...new Set(calls.map(([name]) => name))])("%s gives what PHP gave", (name) => {
  for (const [, args, expected, zone] of calls.filter(([called]) => called === name)) {
    expect(outcome(name, args, zone), `${name} of ${JSON.stringify(args)}`).toEqual(expected);
  }
});
