import { xlsx } from "../../fixtures/office/excel.ts";
import { docx, paragraph, table } from "../../fixtures/office/word.ts";

// Each document is written once, around the spelling of an engine's tags.

const HEADINGS = ["#", "Name", "Email", "City", "Score"];

export const TABLES: Readonly<Record<"tbs" | "docxtemplater", Uint8Array>> = {
  tbs: docx(
    table(HEADINGS, ["[r.id;block=tbs:row]", "[r.name]", "[r.email]", "[r.city]", "[r.score]"]) + paragraph("End"),
  ),
  docxtemplater: docx(table(HEADINGS, ["{#r}{id}", "{name}", "{email}", "{city}", "{score}{/r}"]) + paragraph("End")),
};

export const SHEET: Uint8Array = xlsx({
  People: [
    HEADINGS,
    ["[r.id;block=tbs:row;ope=tbs:num]", "[r.name]", "[r.email]", "[r.city]", "[r.score;ope=tbs:num]"],
  ],
});

const PROSE =
  "Thank you for your order. We have reserved the goods, and will send them as soon as your payment has reached us.";

function letter(field: (name: string) => string): Uint8Array {
  const lines = [
    field("name"),
    field("city"),
    `Order ${field("id")}`,
    `Dear ${field("name")},`,
    ...new Array<string>(12).fill(PROSE),
  ];
  const closing = `You have ${field("score")} points. We will write to ${field("email")}.`;
  return docx([...lines, closing].map((line) => paragraph(line)).join(""), { footer: paragraph("Example Supplies") });
}

export const LETTERS: Readonly<Record<"tbs" | "docxtemplater", Uint8Array>> = {
  tbs: letter((name) => `[to.${name}]`),
  docxtemplater: letter((name) => `{${name}}`),
};
