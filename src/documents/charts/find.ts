import { fail } from "../../../runtime/errors.ts";
import { resolvePath, targetsById } from "../archive/links.ts";
import { contentPartsOf } from "../archive/outline.ts";
import { isOpenDocument, type Package } from "../archive/package.ts";
import { attributeOf, elementsIn, firstElement, plainText } from "../xml.ts";
import { officeChart } from "./office-chart.ts";
import { openChart } from "./open-chart.ts";
import type { Chart } from "./series.ts";

export interface ChartPlace {
  /** For OpenDocument, the folder of the embedded object. */
  readonly part: string;
  readonly title: string;
  /** Its alternative text. */
  readonly description: string;
}

const FRAMES = "wp:inline|wp:anchor|(?:p|xdr):graphicFrame|draw:frame";

function chartsIn(pack: Package, owner: string, xml: string): ChartPlace[] {
  const targets = targetsById(pack, owner);
  return [...elementsIn(xml, FRAMES)].flatMap(({ inner }): ChartPlace[] => {
    if (firstElement(inner, FRAMES)) return chartsIn(pack, owner, inner);
    if (isOpenDocument(pack.format)) {
      const part = resolvePath("", attributeOf(firstElement(inner, "draw:object")?.open, "xlink:href") ?? "");
      const [title = "", description = ""] = ["svg:title", "svg:desc"].map((name) =>
        plainText(firstElement(inner, name)?.inner ?? ""),
      );
      return pack.text(`${part}/content.xml`).includes("<chart:chart") ? [{ part, title, description }] : [];
    }
    const part = targets.get(attributeOf(firstElement(inner, "c:chart")?.open, "r:id"));
    const names = firstElement(inner, "wp:docPr|(?:p|xdr):cNvPr")?.open;
    return part
      ? [{ part, title: attributeOf(names, "title") ?? "", description: attributeOf(names, "descr") ?? "" }]
      : [];
  });
}

/** In the order of the document. */
export function chartPlacesOf(pack: Package): ChartPlace[] {
  return contentPartsOf(pack).flatMap(({ name, kind }) =>
    kind === "sheet" ? [] : chartsIn(pack, name, pack.text(name)),
  );
}

/** By its number from 1, by `[name]` in its alternative text, or by its title. */
export function findChart(pack: Package, reference: string | number): Chart {
  const places = chartPlacesOf(pack);
  const place =
    typeof reference === "number"
      ? places[reference - 1]
      : (places.find(({ title, description }) => (description + title).includes(`[${reference}]`)) ??
        places.find(
          ({ title, description, part }) =>
            title === reference || description === reference || part.endsWith(`/${reference}.xml`),
        ));
  if (place) return (isOpenDocument(pack.format) ? openChart : officeChart)(pack, place.part);
  const hint =
    typeof reference === "number" ? `it has ${places.length}` : `write [${reference}] in the chart's alternative text`;
  return fail("bad-argument", `the document has no chart ${JSON.stringify(reference)}`, hint);
}
