import { ours } from "../harness/ours.ts";
import { staticPage, tablePage } from "../harness/pages.ts";
import { comparePage } from "../harness/report.ts";
import { compareStandardPages } from "../harness/standard.ts";
import { smartyRivals } from "../smarty/rivals.ts";
import { SHOP, shopData, shopPeers } from "../smarty/shop.ts";

await compareStandardPages({
  language: "Smarty",
  options: {},
  table: { "table.tpl": tablePage("{foreach $rows as $row}", (name) => `{$row.${name}}`, "{/foreach}") },
  rowCounts: [20, 400, 1000],
  mostlyStatic: { "page.tpl": staticPage((name) => `{$${name}}`) },
  rivals: smartyRivals,
});

const data = shopData(100);
const contenders = [...(await ours(SHOP, {}, data)), ...shopPeers(data), ...smartyRivals(SHOP, data)];
await comparePage("Smarty", "layout and 100 cards", contenders);
