import { fail } from "../../../runtime/errors.ts";
import { linksOf, removeLinks, targetsOf } from "../archive/links.ts";
import { type Leaf, leafElement, leavesOf } from "../archive/outline.ts";
import type { Package } from "../archive/package.ts";
import { mapReferences, type Notation, parseFormula } from "../sheets/references.ts";
import {
  allElements,
  appendTo,
  attributeOf,
  decodeXml,
  encodeXml,
  firstElement,
  paragraphText,
  removeElements,
  replaceElements,
  withAttributes,
  withInner,
} from "../xml.ts";

// Deleting and hiding sheets and slides.

/** A name, or a number from 1. */
export type LeafReference = string | number;

export type LeafKind = "sheet" | "slide";

function leavesOfKind(pack: Package, kind: LeafKind): Leaf[] {
  const own = /xlsx|ods/.test(pack.format) ? "sheet" : /pptx|odp|odg/.test(pack.format) ? "slide" : undefined;
  return own === kind ? leavesOf(pack) : [];
}

export type Listed = Pick<Leaf, "name" | "hidden">;

export function listLeaves(pack: Package, kind: LeafKind): Listed[] {
  return leavesOfKind(pack, kind).map(({ name, hidden }) => ({ name, hidden }));
}

/** Their numbers, from 1. */
export function searchSlides(pack: Package, text: string): number[] {
  const slides =
    pack.format === "pptx"
      ? leavesOf(pack).map(({ part }) => pack.text(part))
      : allElements(pack.text(pack.main), "draw:page").map(({ inner }) => removeElements(inner, "presentation:notes"));
  return slides.flatMap((xml, index) => (paragraphText(xml).includes(text) ? [index + 1] : []));
}

/** Their positions, from 0. */
export function findLeaves(pack: Package, kind: LeafKind, references: readonly LeafReference[]): number[] {
  const leaves = leavesOfKind(pack, kind);
  const names = leaves.map(({ name }, index) => (name ? `"${name}"` : index + 1)).slice(0, 20);
  return references.map((reference) => {
    const index = typeof reference === "number" ? reference - 1 : leaves.findIndex(({ name }) => name === reference);
    if (leaves[index]) return index;
    const hint = leaves.length > 0 ? `it has ${names.join(", ")}` : `a ${pack.format} file has no ${kind}s`;
    return fail("bad-argument", `the document has no ${kind} ${JSON.stringify(reference)}`, hint);
  });
}

function requireVisibleSheet(pack: Package, isShown: (leaf: Leaf, index: number) => boolean): void {
  const sheets = leavesOfKind(pack, "sheet");
  if (sheets.length > 0 && !sheets.some(isShown)) fail("bad-argument", "a workbook must keep one visible sheet");
}

export function deleteLeaves(pack: Package, test: (leaf: Leaf, index: number) => boolean): void {
  const leaves = leavesOf(pack);
  const doomed = leaves.map(test);
  const gone = leaves.filter((_, index) => doomed[index]);
  if (gone.length === 0) return;
  requireVisibleSheet(pack, ({ hidden }, index) => !hidden && !doomed[index]);
  const without = (xml: string, names: string): string =>
    replaceElements(xml, names, ({ text }, index) => (doomed[index] ? "" : text));
  const names = new Set(gone.map(({ name }) => name));
  const parts = new Set(gone.map(({ part }) => part));
  if (pack.format === "xlsx") {
    pack.edit(pack.main, (xml) => withoutNames(without(xml, "sheet"), doomed, names));
    for (const { part } of leaves.filter((_, index) => !doomed[index])) {
      pack.edit(part, (xml) =>
        xml.replace(/(?<=<f(?: [^<>]*)?>)[^<]*![^<]*/g, (formula) => broken(formula, names, "excel")),
      );
    }
    removeLinks(pack, [pack.main], ({ kind, target }) => kind === "calcChain" || parts.has(target));
    activateVisibleSheet(pack);
  } else if (pack.format === "pptx") {
    deleteSlideParts(pack, parts);
  } else {
    pack.edit(pack.main, (xml) =>
      removeElements(without(xml, leafElement(pack)), "table:named-range|table:database-range", ({ open }) => {
        const address =
          attributeOf(open, "table:cell-range-address") ?? attributeOf(open, "table:target-range-address");
        return mentions(address ?? "", names, "odf-list");
      }).replace(/(?<= table:formula=")[^"]*/g, (formula) => broken(formula, names, "odf")),
    );
  }
}

function mentions(formula: string, sheets: ReadonlySet<string>, notation: Notation): boolean {
  return parseFormula(formula, notation).some((piece) => typeof piece !== "string" && sheets.has(piece.sheet ?? ""));
}

/** A reference to a deleted sheet becomes `#REF!`, as it does in the editor. */
function broken(written: string, sheets: ReadonlySet<string>, notation: Notation): string {
  const formula = decodeXml(written);
  if (![...sheets].some((name) => formula.includes(name.replaceAll("'", "''")))) return written;
  const pieces = parseFormula(formula, notation).map((piece) =>
    typeof piece !== "string" && sheets.has(piece.sheet ?? "") ? "#REF!" : piece,
  );
  return encodeXml(mapReferences(pieces, (reference) => reference));
}

/** A name that belongs to one sheet gives that sheet's position. */
function withoutNames(workbook: string, doomed: readonly boolean[], sheets: ReadonlySet<string>): string {
  const position = (old: number): number => doomed.slice(0, old).filter((isGone) => !isGone).length;
  const named = replaceElements(workbook, "definedName", ({ text, inner }) => {
    const owner = Number(attributeOf(text, "localSheetId") ?? -1);
    if (doomed[owner] || mentions(decodeXml(inner), sheets, "excel")) return "";
    return owner < 0 ? text : withAttributes(text, { localSheetId: position(owner) });
  });
  return removeElements(named, "definedNames", ({ inner }) => inner.trim() === "").replace(
    /(?<= (?:activeTab|firstSheet)=")\d+/g,
    (old) => `${position(Number(old))}`,
  );
}

function activateVisibleSheet(pack: Package): void {
  const sheets = leavesOf(pack);
  const active =
    sheets[Number(attributeOf(firstElement(pack.text(pack.main), "workbookView")?.open, "activeTab") ?? 0)];
  if (active && !active.hidden) return;
  const activeTab = sheets.findIndex(({ hidden }) => !hidden);
  pack.edit(pack.main, (xml) =>
    replaceElements(xml, "workbookView", ({ text }) => withAttributes(text, { activeTab, firstSheet: undefined })),
  );
  pack.edit(active?.part ?? "", (xml) => xml.replace(/ tabSelected="(?:1|true)"/, ""));
}

function deleteSlideParts(pack: Package, parts: ReadonlySet<string>): void {
  const owners = [pack.main, ...targetsOf(pack, pack.main, "slide", "viewProps").filter((part) => !parts.has(part))];
  for (const owner of owners) {
    const links = new Set<string | undefined>(
      linksOf(pack, owner)
        .filter(({ target }) => parts.has(target))
        .map(({ id }) => id),
    );
    if (links.size === 0) continue;
    const leadsThere = ({ open }: { open: string }): boolean => links.has(attributeOf(open, "r:id"));
    pack.edit(owner, (xml) => {
      const ids = new Set(
        allElements(xml, "p:sldId")
          .filter(leadsThere)
          .map(({ open }) => attributeOf(open, "id")),
      );
      const unlisted = removeElements(xml, "p:sldId|p14:sldId", ({ open }) => ids.has(attributeOf(open, "id")));
      const unshown = replaceElements(unlisted, "p:sldLst", (list) =>
        withInner(list, removeElements(list.inner, "p:sld", leadsThere)),
      );
      return removeElements(unshown, "a:hlinkClick|a:hlinkHover", leadsThere);
    });
  }
  removeLinks(pack, owners, ({ target }) => parts.has(target));
}

export function showLeaves(pack: Package, positions: readonly number[], visible: boolean): void {
  requireVisibleSheet(pack, ({ hidden }, index) => (positions.includes(index) ? visible : !hidden));
  if (pack.format === "xlsx") {
    const state = visible ? undefined : "hidden";
    pack.edit(pack.main, (xml) =>
      replaceElements(xml, "sheet", ({ text }, index) =>
        positions.includes(index) ? withAttributes(text, { state }) : text,
      ),
    );
    activateVisibleSheet(pack);
  } else if (pack.format === "pptx") {
    for (const { part } of leavesOf(pack).filter((_, index) => positions.includes(index))) {
      pack.edit(part, (xml) =>
        replaceElements(xml, "p:sld", ({ text }) => withAttributes(text, { show: visible ? undefined : 0 })),
      );
    }
  } else pack.edit(pack.main, (xml) => showOpenLeaves(xml, leafElement(pack), positions, visible));
}

/** OpenDocument keeps visibility in a style, which others may share, so each leaf gets a copy. */
function showOpenLeaves(xml: string, leaf: string, positions: readonly number[], visible: boolean): string {
  const [attribute, family, setting] =
    leaf === "table:table"
      ? ["table:style-name", "table", { "table:display": `${visible}` }]
      : ["draw:style-name", "drawing-page", { "presentation:visibility": visible ? "visible" : "hidden" }];
  const styles = new Map(
    allElements(xml, "style:style").map((style) => [attributeOf(style.open, "style:name"), style]),
  );
  const added = new Map<string, string>();
  const restyled = replaceElements(xml, leaf, ({ text }, index) => {
    if (!positions.includes(index)) return text;
    const old = attributeOf(text, attribute);
    const name = `${old ?? family}_${visible ? "shown" : "hidden"}`;
    const [style, kind] = [styles.get(old), `style:${family}-properties`];
    const properties = withAttributes(firstElement(style?.inner, kind)?.text ?? `<${kind}/>`, setting);
    const open = withAttributes(style?.open ?? `<style:style style:family="${family}">`, { "style:name": name });
    if (!styles.has(name)) added.set(name, `${open}${properties}</style:style>`);
    return withAttributes(text, { [attribute]: name });
  });
  const styled = restyled.includes("<office:automatic-styles")
    ? restyled
    : restyled.replace("<office:body", "<office:automatic-styles/>$&");
  return appendTo(styled, "office:automatic-styles", [...added.values()].join(""));
}
