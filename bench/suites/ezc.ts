import { staticPage, TOKENS, tablePage } from "../harness/pages.ts";
import { phpPeer } from "../harness/php.ts";
import { compareStandardPages } from "../harness/standard.ts";

const tokens = Object.keys(TOKENS).map((name) => `$${name}`);

await compareStandardPages({
  language: "eZ Components",
  options: { dialect: "ezc" },
  table: {
    "table.ezt": `{use $rows}\n${tablePage("{foreach $rows as $row}", (name) => `{$row["${name}"]}`, "{/foreach}")}`,
  },
  mostlyStatic: { "page.ezt": `{use ${tokens.join(", ")}}\n${staticPage((name) => `{$${name}}`)}` },
  rivals: (files, data) =>
    phpPeer({ name: "PHP Zeta Template", script: "ezc.php", variable: "ZETA_TEMPLATE_DIR", input: { files, data } }),
});
