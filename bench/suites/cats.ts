import { staticPage, TABLE_FOOT, TABLE_HEAD, tableRow } from "../harness/pages.ts";
import { compareStandardPages } from "../harness/standard.ts";

await compareStandardPages({
  language: "CATS",
  options: { dialect: "cats" },
  table: {
    "cats.ini": "[defaults]\ntable=table.html\nrecord=record.html\n",
    "table.html": `${TABLE_HEAD}$record$${TABLE_FOOT}`,
    "record.html": tableRow((name) => `%${name}%`),
  },
  tableData: (records) => ({ records }),
  mostlyStatic: { "cats.ini": "[defaults]\npage=page.html\n", "page.html": staticPage((name) => `!${name}!`) },
  staticData: (params) => ({ params }),
});
