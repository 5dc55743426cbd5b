import { DAY } from "../../../runtime/calendar.ts";
import { targetsOf } from "../archive/links.ts";
import type { Package } from "../archive/package.ts";
import { damaged } from "../archive/zip.ts";
import { allElements, attributeOf, decodeXml, elementsIn, firstElement, removeElements } from "../xml.ts";
import { type CellValue, dateText, type SheetRow, setCell, timeText } from "./cells.ts";
import { columnNumber, MAX_COLUMN, MAX_ROW } from "./references.ts";
import { EPOCHS } from "./typed-cells.ts";

/** The XML of each shared string. */
export function sharedStringsOf(pack: Package): string[] {
  return Array.from(
    elementsIn(pack.text(targetsOf(pack, pack.main, "sharedStrings")[0] ?? ""), "si"),
    ({ inner }) => inner,
  );
}

export function epochOf(pack: Package): number {
  return /date1904="(?:1|true)"/.test(pack.text(pack.main)) ? EPOCHS[1904] : EPOCHS[1900];
}

function unescaped(xml: string): string {
  return decodeXml(xml).replace(/_x([\da-fA-F]{4})_/g, (_, code: string) =>
    String.fromCharCode(Number.parseInt(code, 16)),
  );
}

function stringOf(xml: string): string {
  return unescaped(
    allElements(removeElements(xml, "rPh"), "t")
      .map(({ inner }) => inner)
      .join(""),
  );
}

/** For each cell style, whether it shows a number as a date or as a time. */
function kindsOfStyles(pack: Package): ("date" | "time" | undefined)[] {
  const styles = pack.text(targetsOf(pack, pack.main, "styles")[0] ?? "");
  const formats = allElements(firstElement(styles, "numFmts")?.inner ?? "", "numFmt");
  const codes = new Map(formats.map(({ open }) => [attributeOf(open, "numFmtId"), attributeOf(open, "formatCode")]));
  return allElements(firstElement(styles, "cellXfs")?.inner ?? "", "xf").map(({ open }) => {
    const id = attributeOf(open, "numFmtId") ?? "0";
    const letters = codes.get(id)?.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|General/gi, "");
    if (letters !== undefined) return /[yd]|mmm/i.test(letters) ? "date" : /[hs]/i.test(letters) ? "time" : undefined;
    return /^(?:1[4-7]|2[27-9]|3[0156]|5[0-8])$/.test(id)
      ? "date"
      : /^(?:1[89]|2[01]|3[2-4]|4[5-7])$/.test(id)
        ? "time"
        : undefined;
  });
}

export function* excelRows(pack: Package, part: string): Iterable<SheetRow> {
  const [strings, kinds, epoch] = [sharedStringsOf(pack).map(stringOf), kindsOfStyles(pack), epochOf(pack)];
  const cellValueOf = (open: string, inner: string): CellValue => {
    const type = attributeOf(open, "t") ?? "n";
    if (type === "inlineStr") return stringOf(inner) || null;
    const written = /<v(?: [^<>]*)?>([^<]+)/.exec(inner)?.[1];
    if (written === undefined) return null;
    if (type === "s")
      return (strings[Number(written)] ?? damaged(`${part} names a text that the workbook lacks`)) || null;
    if (type === "b") return written === "1" || written === "true";
    if (type !== "n") return type === "d" ? dateText(written) : unescaped(written);
    const [number, kind] = [Number(written), kinds[Number(attributeOf(open, "s") ?? 0)]];
    if (!kind || !(Math.abs(number) < 2_900_000)) return number;
    const seconds = (number * DAY) / 1000;
    return kind === "time" && number < 366
      ? timeText(seconds)
      : dateText(new Date(Math.round(seconds) * 1000 - epoch * DAY).toISOString());
  };
  let line = 0;
  for (const row of elementsIn(pack.text(part), "row")) {
    line = Number(attributeOf(row.open, "r")) || line + 1;
    const cells: CellValue[] = [];
    let column = 0;
    for (const { open, inner } of elementsIn(row.inner, "c")) {
      column = columnNumber(attributeOf(open, "r") ?? "") || column + 1;
      if (column > MAX_COLUMN || line > MAX_ROW) damaged(`${part} has a cell outside the sheet`);
      const value = cellValueOf(open, inner);
      if (value !== null) setCell(cells, column, value);
    }
    if (cells.length > 0) yield { line, cells };
  }
}
