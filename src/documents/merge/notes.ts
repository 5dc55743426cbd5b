import { targetsOf } from "../archive/links.ts";
import type { Package } from "../archive/package.ts";
import { allElements, attributeOf, replaceElements, withAttributes, withInner } from "../xml.ts";

// Word keeps notes and comments in parts of their own, while blocks repeat and remove only the marks in the body.

/** The elements of the body that name a note or a comment. */
export const NOTE_MARKS = "w:(?:foot|end)noteReference|w:comment(?:RangeStart|RangeEnd|Reference)";

/** Leaves one note for each mark, in their order, which is how LibreOffice pairs them. */
function copyNotes(pack: Package, kind: "footnote" | "endnote", renewIds: (xml: string) => string): void {
  const [part] = targetsOf(pack, pack.main, `${kind}s`);
  const all = allElements(pack.text(part ?? ""), `w:${kind}`);
  const isSeparator = ({ open }: { open: string }): boolean => (attributeOf(open, "w:type") ?? "normal") !== "normal";
  const notes = new Map(all.filter((note) => !isSeparator(note)).map(({ text }) => [attributeOf(text, "w:id"), text]));
  if (part === undefined || notes.size === 0) return;
  const separators = all.filter(isSeparator);
  const written = separators.map(({ text }) => text);
  let id = Math.max(0, ...separators.map(({ open }) => Number(attributeOf(open, "w:id"))));
  pack.edit(pack.main, (xml) =>
    replaceElements(xml, `w:${kind}Reference`, ({ text }) => {
      const note = notes.get(attributeOf(text, "w:id"));
      if (note === undefined) return text;
      written.push(withAttributes(renewIds(note.replace(/ w14:(?:para|text)Id="\w*"/g, "")), { "w:id": ++id }));
      return withAttributes(text, { "w:id": id });
    }),
  );
  pack.edit(part, (xml) => replaceElements(xml, `w:${kind}s`, (list) => withInner(list, written.join(""))));
}

/** A comment can stand in only one place, so it stays with the first copy. */
function dropRepeatedComments(xml: string): string {
  const seen = new Set<string>();
  return replaceElements(xml, "w:comment(?:RangeStart|RangeEnd|Reference)", ({ name, text }) => {
    const key = `${name} ${attributeOf(text, "w:id")}`;
    const isFirst = !seen.has(key);
    seen.add(key);
    return isFirst ? text : "";
  });
}

export function followNotes(pack: Package, renewIds: (xml: string) => string): void {
  const body = pack.text(pack.main);
  if (body.includes("<w:commentReference")) pack.edit(pack.main, dropRepeatedComments);
  if (!body.includes("noteReference")) return;
  for (const kind of ["footnote", "endnote"] as const) copyNotes(pack, kind, renewIds);
}
