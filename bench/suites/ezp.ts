import { staticPage, tablePage } from "../harness/pages.ts";
import { phpPeer } from "../harness/php.ts";
import { compareStandardPages } from "../harness/standard.ts";

// The original escapes nothing by itself, so its pages say `wash`.
await compareStandardPages({
  language: "eZ Publish",
  options: { dialect: "ezp" },
  table: {
    "table.tpl": keepLineBreaks(tablePage("{foreach $rows as $row}", (name) => `{$row.${name}|wash}`, "{/foreach}")),
  },
  mostlyStatic: { "page.tpl": staticPage((name) => `{$${name}|wash}`) },
  rivals: (files, data) =>
    phpPeer({ name: "eZ Publish (PHP)", script: "ezp.php", variable: "EZP_DIR", input: { files, data } }),
});

/** A function's tag takes the line break before it, unless a comment stands between them. */
function keepLineBreaks(page: string): string {
  return page.replaceAll("\n{", "\n{**}{");
}
