import { applyEdits, attributeOf, type Edit, TAG_REST } from "../../../../documents/xml.ts";
import { countBefore } from "../../../../source/sorted.ts";
import { delimitersOf, type Settings } from "../../options.ts";
import type { Range } from "../../ranges.ts";
import { scanTags } from "../../syntax/scan.ts";
import { tagsOf } from "../places.ts";

// Editors cut a tag into runs wherever its look, its language or its history changes. This puts each together again.

/** A piece of a paragraph's text, and where it stands in the XML. */
interface Segment extends Range {
  readonly text: string;
}

const PARAGRAPH = /^(?:[wa]:p|text:[ph]|is|office:annotation|text:note|draw:frame)$/;
const OFFICE_TEXT = /^(?:[wa]:t|t)$/;

function paragraphsOf(xml: string): Segment[][] {
  const paragraphs: Segment[][] = [];
  const open: { readonly segments: Segment[]; readonly isOdf: boolean }[] = [];
  let [textStart, inText] = [0, false];
  for (const { 0: tag, 1: slash, 2: name = "", index } of xml.matchAll(
    new RegExp(`<(/?)([\\w:.-]+)${TAG_REST}`, "g"),
  )) {
    const current = open.at(-1);
    const isSingle = tag.endsWith("/>");
    if (textStart < index && (inText || current?.isOdf))
      current?.segments.push({ start: textStart, end: index, text: xml.slice(textStart, index) });
    textStart = index + tag.length;
    inText = !slash && !isSingle && OFFICE_TEXT.test(name);
    if (name === "text:s" && isSingle) {
      current?.segments.push({
        start: index,
        end: textStart,
        text: " ".repeat(Math.min(Number(attributeOf(tag, "text:c")) || 1, 1000)),
      });
    } else if (PARAGRAPH.test(name) && !isSingle) {
      if (slash) paragraphs.push(open.pop()?.segments ?? []);
      else open.push({ segments: [], isOdf: /^text:[ph]$/.test(name) });
    }
  }
  return paragraphs;
}

/** Each spelling of an apostrophe, padded to its own length so that offsets stay. */
const straightened = (text: string): string =>
  text.replace(/[‘’]|&apos;|&#0?39;/g, (found) => "'".padEnd(found.length));

/** The tags of a text, as they read with straight apostrophes or, failing that, as they are written. */
function tagsWithin(text: string, settings: Settings): Edit[] {
  const closedIn = (reading: string): Range[] => tagsOf(reading, settings).filter(({ closed }) => closed);
  const quoted = closedIn(straightened(text)).map(({ start, end }) => ({
    start,
    end,
    by: normalized(text.slice(start, end)),
  }));
  const isFree = ({ start, end }: Range): boolean =>
    (quoted[countBefore(quoted, (tag) => tag.start < end) - 1]?.end ?? 0) <= start;
  const literal = closedIn(text)
    .filter(isFree)
    .map(({ start, end }) => ({ start, end, by: text.slice(start, end) }));
  // A phrase in brackets is prose, and keeps its look.
  const isProse = ({ by }: Edit): boolean => !by.includes(";") && /^[^. ]* /.test(by);
  return [...quoted, ...literal].filter((tag) => !isProse(tag)).sort((first, second) => first.start - second.start);
}

/** Parameters are spelled as escaped data is, so that a condition compares like with like. */
function normalized(tag: string): string {
  // A French keyboard's corrections put a no-break space before each semicolon.
  return tag
    .replace(/[\u00a0\u202f];/g, ";")
    .replace(/;.*/s, (parameters) => parameters.replace(/[‘’]|&apos;|&#0?39;/g, "'").replaceAll('"', "&quot;"));
}

/** In a format, double quotes set off literal text. */
function withQuotedFormat(tag: string): string {
  return tag.replace(/;\s*frm\s*=(?:'[^']*'|[^;'])*/g, (format) => format.replaceAll("&quot;", '"'));
}

/** Moves each tag into the segment where it starts, whose look its value then has. */
function gather(segments: readonly Segment[], settings: Settings): Edit[] {
  const text = segments.map((segment) => segment.text).join("");
  const tags = text.includes(delimitersOf(settings)[0]) ? tagsWithin(text, settings) : [];
  let [end, next] = [0, 0];
  return segments.flatMap((segment): Edit[] => {
    const start = end;
    end += segment.text.length;
    const edits: Edit[] = [];
    for (let tag = tags[next]; tag && tag.start < end; tag = tags[++next]) {
      edits.push({
        start: Math.max(tag.start - start, 0),
        end: tag.end - start,
        by: tag.start >= start ? withQuotedFormat(tag.by) : "",
      });
      if (tag.end > end) break;
    }
    return edits.length > 0 ? [{ ...segment, by: applyEdits(segment.text, edits) }] : [];
  });
}

/** Descriptions of pictures, field codes and the headers of sheets hold tags outside any paragraph. */
const LOOSE_TEXT =
  /(?<==")[^<"]+(?=")|(?<=<(?:svg:desc|svg:title|w:instrText|(?:odd|even|first)(?:Head|Foot)er)\b[^<>]*>)[^<]+/g;

/** A tag that lacks its end must not close at a bracket in a later paragraph, and swallow the markup between. */
function confined(xml: string, settings: Settings): string {
  const delimiters = delimitersOf(settings);
  const tags = scanTags(xml, { delimiters }).filter(({ closed }) => closed);
  let markup = -1;
  let spans = false;
  const whole: Range[] = [];
  for (const tag of tags) {
    if (markup < tag.start) markup = xml.indexOf("<", tag.start) >>> 0;
    if (markup < tag.end) spans = true;
    else if (tag.start >= (whole.at(-1)?.end ?? 0)) whole.push(tag);
  }
  if (!spans) return xml;
  const isInTag = (at: number): boolean => at < (whole[countBefore(whole, ({ start }) => start <= at) - 1]?.end ?? 0);
  return xml.replaceAll(delimiters[1], (close, at: number) =>
    isInTag(at) ? close : `&#${close.charCodeAt(0)};${close.slice(1)}`,
  );
}

export function healTags(xml: string, settings: Settings): string {
  const [open] = delimitersOf(settings);
  const edits = paragraphsOf(xml).flatMap((segments) => gather(segments, settings));
  const gathered = applyEdits(
    xml,
    edits.sort((first, second) => first.start - second.start),
  );
  const healed = gathered.replace(LOOSE_TEXT, (text) =>
    text.includes(open) ? applyEdits(text, tagsWithin(text, settings)) : text,
  );
  return confined(healed, settings);
}
