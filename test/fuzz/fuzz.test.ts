import type { DialectName } from "ninelives";
import { expect, test } from "vitest";
import { project } from "../support/project.ts";
import { GRAMMARS } from "./grammars.ts";
import { fuzzReader, READERS } from "./readers.ts";
import { fuzz } from "./run.ts";

test.each(Object.keys(GRAMMARS) as DialectName[])(
  "%s: any input gives one result, or a TemplateError with a position",
  (dialect) => {
    const { rendered, refused, failures } = fuzz(dialect, project().folder, 0, 200);
    expect(failures).toEqual([]);
    expect(rendered).toBeGreaterThan(20);
    expect(refused).toBeGreaterThan(5);
  },
);

test.each(Object.keys(READERS))("%s: damaged input is read, or refused with a TemplateError", (name) => {
  const { rendered, refused, failures } = fuzzReader(name, project().folder, 0, 150);
  expect(failures).toEqual([]);
  expect(Math.min(rendered, refused)).toBeGreaterThan(0);
});
