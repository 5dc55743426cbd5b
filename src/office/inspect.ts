import { placeTags, tagsOf } from "../dialects/tbs/office/places.ts";
import { prepareDocument } from "../dialects/tbs/office/prepare/document.ts";
import type { Settings } from "../dialects/tbs/options.ts";
import { type Format, Package } from "../documents/archive/package.ts";
import { chartPlacesOf, findChart } from "../documents/charts/find.ts";
import { type Listed, listLeaves } from "../documents/commands/leaves.ts";

export interface Inspection {
  readonly format: Format;
  /** Those that hold tags. A tag reads as the compiler sees it, with its runs joined. */
  readonly parts: readonly {
    readonly name: string;
    readonly tags: readonly { readonly text: string; readonly place: string }[];
  }[];
  readonly sheets: readonly Listed[];
  readonly slides: readonly Listed[];
  readonly charts: readonly {
    readonly part: string;
    readonly description: string;
    readonly series: readonly string[];
  }[];
}

export function inspect(pack: Package, settings: Settings): Inspection {
  const { format } = pack;
  const { parts } = prepareDocument(new Package(pack.entries(), pack.codec), settings);
  return {
    format,
    parts: parts
      .map((part) => ({ name: part.name, tags: placeTags(part, format, tagsOf(part.xml, settings)) }))
      .filter(({ tags }) => tags.length > 0),
    sheets: listLeaves(pack, "sheet"),
    slides: listLeaves(pack, "slide"),
    charts: chartPlacesOf(pack).map(({ part, title, description }, index) => ({
      part,
      description: description || title,
      series: findChart(pack, index + 1)
        .series()
        .map(({ name }) => name),
    })),
  };
}

export function describe({ format, parts, sheets, slides, charts }: Inspection): string {
  const leafLines = (kind: string, leaves: readonly Listed[]): string[] =>
    leaves.map(({ name, hidden }, index) => `${kind} ${index + 1}${name && `: ${name}`}${hidden ? " (hidden)" : ""}`);
  const lines = [
    `format: ${format}`,
    ...leafLines("sheet", sheets),
    ...leafLines("slide", slides),
    ...charts.map(
      ({ description, series }, index) => `chart ${index + 1}${description && ` ${description}`}: ${series.join(", ")}`,
    ),
    ...parts.flatMap(({ name, tags }) => [name, ...tags.map(({ text, place }) => `  ${text} in ${place}`)]),
  ];
  return `${lines.join("\n")}\n`;
}

/** A line for each element. One that holds only text stays on its line. */
export function indented(xml: string): string {
  let depth = 0;
  const lines = Array.from(
    xml.matchAll(/<[^<>/][^<>]*(?<!\/)>[^<]*<\/[^<>]*>|<[^<>]*>|[^<]*[^<\s][^<]*/g),
    ([piece]) => {
      if (piece.startsWith("</")) depth--;
      const line = "  ".repeat(Math.max(depth, 0)) + piece;
      if (/^<[^?!/][^<]*(?<!\/)>$/.test(piece)) depth++;
      return `${line}\n`;
    },
  );
  return lines.join("");
}
