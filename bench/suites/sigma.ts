import { Sigma } from "ninelives/sigma";
import { type Contender, contender } from "../harness/measure.ts";
import { type Files, scratchProject } from "../harness/ours.ts";
import { type Row, staticPage, tablePage } from "../harness/pages.ts";
import { phpPeer } from "../harness/php.ts";
import { compareStandardPages } from "../harness/standard.ts";

/** The page through the class, ours and PHP's: a new instance each time, as a request makes. */
function classes(files: Files, data: unknown): Contender[] {
  const root = scratchProject({ ...files, "prepared/.keep": "" });
  const { rows = [], ...values } = data as { rows?: Row[] };
  const render = (): string => {
    const page = new Sigma({ root });
    page.loadTemplateFile("page.html");
    for (const row of rows) {
      page.setVariable(row);
      page.parse("rows");
    }
    page.setVariable(values);
    return page.get();
  };
  return [
    contender("ninelives Sigma class", "class", render),
    ...phpPeer({ name: "PHP Sigma", script: "sigma.php", variable: "SIGMA_DIR", input: { root, data } }),
  ];
}

// Numbers need no filter; every other value goes through `h`, so that all engines escape.
const placeholder = (name: string): string => (["id", "score", "year"].includes(name) ? `{${name}}` : `{${name}:h}`);

await compareStandardPages({
  language: "Sigma",
  options: { dialect: "sigma" },
  table: { "page.html": tablePage("<!-- BEGIN rows -->", placeholder, "<!-- END rows -->") },
  mostlyStatic: { "page.html": staticPage(placeholder) },
  rivals: classes,
});
