import { fail } from "../../../runtime/errors.ts";
import * as ir from "../../ir/index.ts";
import { mapStatements } from "../../ir/walk.ts";
import type { Extension } from "./extension.ts";
import { programOf } from "./front-end.ts";
import { computedFileName } from "./lower/field.ts";
import { siteOf } from "./lower/guards.ts";
import { lowerPage } from "./lower/routine.ts";
import type { TbsOptions } from "./options.ts";
import { Outline } from "./outline.ts";
import { type Environment, Page } from "./page.ts";
import type { Range } from "./ranges.ts";
import type { Edit, Script } from "./script.ts";
import { type Replacement, Stitched } from "./stitched.ts";
import { Subtemplates } from "./subtemplates.ts";
import { parameterOf, tagsIn } from "./syntax/tag.ts";

// The lowerings that the `TinyButStrong` class uses.

type Unit = ir.Unit<TbsOptions>;

function environmentOf(unit: Unit, script: Script, extension: Extension): Environment {
  return { unit, settings: { ...unit.options, ...script.options }, extension };
}

function replacementsOf(edit: Edit, page: Page, subtemplates: Subtemplates): Replacement[] {
  const put = (text: string, range: Range): Replacement => ({ ...range, by: Stitched.written(text, page.span(range)) });
  switch (edit.kind) {
    case "append": {
      const source =
        subtemplates.open(edit.file, page.span(page.whole)) ?? fail("not-found", `there is no template "${edit.file}"`);
      const { end } = page.whole;
      return [{ start: end, end, by: subtemplates.expand(source).included({ firstStep: edit.firstStep }) }];
    }
    case "block": {
      const range = new Outline(page).blockRange(edit.name);
      return range ? [put(edit.text, range)] : [];
    }
    case "remove":
      return page
        .tagsNamed(edit.name)
        .filter(({ parent }) => !parent)
        .map((tag) => put("", tag));
    case "fields": {
      const texts = new Map(edit.tags);
      return page.tags.flatMap((tag) => {
        const text =
          tag.closed && tag.parameters.length === 0 && tagsIn(tag.content).length === 0
            ? texts.get(tag.name)
            : undefined;
        return text === undefined ? [] : [put(text, tag)];
      });
    }
  }
}

function open(unit: Unit, script: Script, extension: Extension): [Page, Subtemplates] {
  const environment = environmentOf(unit, script, extension);
  const subtemplates = new Subtemplates(environment, new Map(script.files));
  const edited = script.edits.reduce(
    (text, edit) => text.replace(replacementsOf(edit, new Page(environment, text), subtemplates)),
    subtemplates.expand(unit.source),
  );
  return [new Page(environment, subtemplates.showStores(edited)), subtemplates];
}

/** With `silent`, the program runs the dynamic queries and prints nothing. */
export function lowerScript(unit: Unit, script: Script, extension: Extension, silent = false): ir.Program {
  const main = lowerPage(...open(unit, script, extension), script.steps);
  if (silent)
    main.body = mapStatements(main.body, (node) => (node.kind === "text" || node.kind === "print" ? [] : node));
  return programOf(main);
}

export interface Survey {
  readonly outline: Outline;
  /** The text of the first `onload` tag whose file is not known yet. The program prints that file's name. */
  readonly question: string | undefined;
  readonly program: ir.Program;
}

/** Looks at a template without compiling it. The script's one step is `onload`. */
export function survey(unit: Unit, script: Script, extension: Extension): Survey {
  const [page, subtemplates] = open(unit, script, extension);
  const answered = new Map(script.files);
  const tag = page.tagsNamed("onload").find((candidate) => {
    const isPending = parameterOf(candidate, "file") && !candidate.parent && !page.inclusionOf(candidate);
    return isPending && !answered.has(page.textOf(candidate));
  });
  const main = tag
    ? lowerPage(page, subtemplates, script.steps, (scope) => {
        const site = siteOf(tag, { ...scope, certain: false });
        return site ? [ir.print(page.span(tag), computedFileName(site), "none")] : [];
      })
    : ir.routine(page.span(page.whole), "nothing", []);
  return { outline: new Outline(page), question: tag && page.textOf(tag), program: { main } };
}

/** As `survey`, for a text that is to be read as it stands, without its subtemplates. */
export function surveyText(unit: Unit, script: Script, extension: Extension): Survey {
  const page = new Page(environmentOf(unit, script, extension), Stitched.of(unit.source));
  return {
    outline: new Outline(page),
    question: undefined,
    program: { main: ir.routine(page.span(page.whole), "nothing", []) },
  };
}
