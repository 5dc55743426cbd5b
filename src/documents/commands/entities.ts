import { fail } from "../../../runtime/errors.ts";
import { isOpenDocument, type Package } from "../archive/package.ts";
import {
  appendTo,
  applyEdits,
  attributeOf,
  encodeXml,
  firstElement,
  legalText,
  plainText,
  withAttributes,
  withInner,
} from "../xml.ts";

// Single elements of a part, named by a path such as `w:document/w:body/w:sectPr`.

/** As a pattern that matches only that name. */
export function elementName(name: string): string {
  return /^[A-Za-z_][\w:.-]*$/.test(name)
    ? name.replaceAll(".", "\\.")
    : fail("bad-argument", `"${name}" is not a name in XML`);
}

export function readEntity(xml: string, path: string, attribute?: string): string | undefined {
  const element = firstElement(xml, ...path.split("/").map(elementName));
  if (attribute !== undefined) elementName(attribute);
  return element && (attribute === undefined ? plainText(element.inner) : attributeOf(element.open, attribute));
}

/** Adds the elements of the path that are missing. The root must be there. */
function withPath(xml: string, names: readonly string[]): string {
  if (firstElement(xml, ...names.map(elementName))) return xml;
  const outer = names.slice(0, -1);
  const completed = outer.length > 0 ? withPath(xml, outer) : xml;
  const parent =
    firstElement(completed, ...outer.map(elementName)) ?? fail("bad-argument", `the part has no element ${names[0]}`);
  return applyEdits(completed, [{ ...parent, by: withInner(parent, `${parent.inner}<${names.at(-1)}/>`) }]);
}

/** A `value` of undefined removes the attribute, or empties the element. */
export function editEntity(
  xml: string,
  path: string,
  attribute: string | undefined,
  value: string | undefined,
  add: boolean,
): string {
  const names = path.split("/");
  const completed = add ? withPath(xml, names) : xml;
  const element =
    firstElement(completed, ...names.map(elementName)) ?? fail("bad-argument", `the part has no element ${path}`);
  const text = value === undefined ? undefined : legalText(value);
  if (attribute !== undefined) elementName(attribute);
  const by =
    attribute === undefined
      ? withInner(element, encodeXml(text ?? ""))
      : withAttributes(element.text, { [attribute]: text });
  return applyEdits(completed, [{ ...element, by }]);
}

/** `name` is a custom property in OpenDocument, and else an element of the core properties. */
export function addCredit(pack: Package, text: string, name?: string): void {
  const part = isOpenDocument(pack.format) ? "meta.xml" : "docProps/core.xml";
  if (!pack.has(part)) fail("not-found", `the document has no properties (${part})`);
  pack.edit(part, (xml) => {
    if (isOpenDocument(pack.format)) {
      const open = withAttributes("<meta:user-defined>", { "meta:name": legalText(name ?? "Credit") });
      return appendTo(xml, "office:meta", `${open}${encodeXml(legalText(text))}</meta:user-defined>`);
    }
    const path = `cp:coreProperties/${name ?? "dc:creator"}`;
    return editEntity(xml, path, undefined, [readEntity(xml, path), text].filter(Boolean).join("; "), true);
  });
}
