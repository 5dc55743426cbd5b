import type { Package } from "../archive/package.ts";
import {
  allElements,
  attributeOf,
  decodeXml,
  elementsIn,
  encodeXml,
  firstElement,
  replaceElements,
  withInner,
} from "../xml.ts";
import { type Chart, pointOf, type Series } from "./series.ts";

// The charts of docx, xlsx and pptx files.

const [CATEGORIES, VALUES, SIZES] = ["c:cat|c:xVal", "c:val|c:yVal", "c:bubbleSize"];

function pointsIn(series: string, names: string): string[] | undefined {
  const source = firstElement(series, names)?.inner;
  if (source === undefined) return undefined;
  const points: string[] = [];
  for (const { open, inner } of elementsIn(firstElement(source, "c:lvl")?.inner ?? source, "c:pt")) {
    points[Math.min(Number(attributeOf(open, "idx")), 1 << 20)] = decodeXml(firstElement(inner, "c:v")?.inner ?? "");
  }
  const count = Math.min(Number(attributeOf(firstElement(source, "c:ptCount")?.open, "val") ?? 0), 1 << 20);
  return Array.from({ length: Math.max(count, points.length) }, (_, index) => points[index] ?? "");
}

/** The series' own `c:tx`, and not that of a label. */
const TITLE = /(<c:order\b[^>]*>\s*)(<c:tx>.*?<\/c:tx>)?/s;

function readSeries(xml: string): Series {
  const [values = [], sizes] = [VALUES, SIZES].map((names) =>
    pointsIn(xml, names)?.map((text) => (Number.isFinite(Number(text)) ? pointOf(text) : null)),
  );
  return {
    name: decodeXml(firstElement(TITLE.exec(xml)?.[2], "c:v")?.inner ?? ""),
    categories: pointsIn(xml, CATEGORIES) ?? values.map((_, index) => `${index + 1}`),
    values,
    ...(sizes && { sizes }),
  };
}

/** With `keepsLink` the reference to the embedded workbook stays, so that the editor can still open the chart's data. */
function sourceOf(
  old: string,
  points: readonly (string | number | null)[],
  isNumeric: boolean,
  keepsLink: boolean,
): string {
  const listed = points.map((point, index) =>
    point === null ? "" : `<c:pt idx="${index}"><c:v>${encodeXml(`${point}`)}</c:v></c:pt>`,
  );
  const format = isNumeric ? (firstElement(old, "c:formatCode")?.text ?? "<c:formatCode>General</c:formatCode>") : "";
  const cache = `${format}<c:ptCount val="${points.length}"/>${listed.join("")}`;
  const kind = isNumeric ? "c:num" : "c:str";
  const link = keepsLink ? firstElement(old, "c:f")?.text : undefined;
  return link
    ? `<${kind}Ref>${link}<${kind}Cache>${cache}</${kind}Cache></${kind}Ref>`
    : `<${kind}Lit>${cache}</${kind}Lit>`;
}

function writeSeries(
  xml: string,
  old: Series,
  { name, categories, values, sizes }: Series,
  keepsLink: boolean,
): string {
  const named =
    name === old.name
      ? xml
      : xml.replace(TITLE, (_, order: string, title = "") => {
          const isLinked = keepsLink && title.includes("<c:f>");
          return `${order}<c:tx>${isLinked ? sourceOf(title, [name], false, true) : `<c:v>${encodeXml(name)}</c:v>`}</c:tx>`;
        });
  const complete = firstElement(named, CATEGORIES)
    ? named
    : named.replace("<c:val>", "<c:cat/>$&").replace("<c:yVal>", "<c:xVal/>$&");
  return replaceElements(complete, `${CATEGORIES}|${VALUES}|${SIZES}`, (source) => {
    const points = source.name === SIZES ? sizes : VALUES.includes(source.name) ? values : categories;
    const wasNumeric = source.name === "c:xVal" || source.inner.includes("<c:num");
    const isNumeric =
      points !== categories || (wasNumeric && categories.every((text) => Number.isFinite(Number(text))));
    return points ? withInner(source, sourceOf(source.inner, points, isNumeric, keepsLink)) : source.text;
  });
}

export function officeChart(pack: Package, part: string): Chart {
  return {
    isXY: pack.text(part).includes("<c:yVal>"),
    series: () => allElements(pack.text(part), "c:ser").map(({ inner }) => readSeries(inner)),
    update: (change) =>
      pack.edit(part, (xml) =>
        replaceElements(xml, "c:ser", (element, index) => {
          const old = readSeries(element.inner);
          const series = change(old, index);
          if (series === old) return element.text;
          // In a workbook a link would bring back the values of the cells.
          return series ? withInner(element, writeSeries(element.inner, old, series, pack.format !== "xlsx")) : "";
        }),
      ),
  };
}
