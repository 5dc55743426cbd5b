import { allElements, appendTo, attributeOf, encodeXml, removeElements } from "../xml.ts";
import type { Package } from "./package.ts";

// The relationships by which the parts of docx, xlsx and pptx files refer to one another.

export interface Link {
  readonly id: string;
  /** The last word of its type, such as "image". */
  readonly kind: string;
  readonly target: string;
}

const KINDS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const NO_LINKS =
  '<?xml version="1.0" encoding="UTF-8" standalone="yes"?><Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships"/>';

export function linksPartOf(part: string): string {
  const slash = part.lastIndexOf("/") + 1;
  return `${part.slice(0, slash)}_rels/${part.slice(slash)}.rels`;
}

/** The part that a path in `part` names. */
export function resolvePath(part: string, path: string): string {
  const steps = path.startsWith("/") ? [] : part.split("/").slice(0, -1);
  for (const step of decodePath(path).split("/")) {
    if (step === "..") steps.pop();
    else if (step !== "" && step !== ".") steps.push(step);
  }
  return steps.join("/");
}

export function pathBetween(part: string, target: string): string {
  const [from, to] = [part.split("/").slice(0, -1), target.split("/")];
  while (from.length > 0 && from[0] === to[0]) for (const steps of [from, to]) steps.shift();
  return encodeURI("../".repeat(from.length) + to.join("/"));
}

/** The links from a part to others in the package. The package itself is the part "". */
export function linksOf(pack: Package, part: string, ...kinds: string[]): Link[] {
  return allElements(pack.text(linksPartOf(part)), "Relationship").flatMap(({ open }) => {
    const kind = attributeOf(open, "Type")?.split("/").at(-1) ?? "";
    if (attributeOf(open, "TargetMode") === "External" || (kinds.length > 0 && !kinds.includes(kind))) return [];
    return [{ id: attributeOf(open, "Id") ?? "", kind, target: resolvePath(part, attributeOf(open, "Target") ?? "") }];
  });
}

export function targetsOf(pack: Package, part: string, ...kinds: string[]): string[] {
  return linksOf(pack, part, ...kinds).map(({ target }) => target);
}

export function targetsById(pack: Package, part: string): Map<string | undefined, string> {
  return new Map(linksOf(pack, part).map(({ id, target }) => [id, target]));
}

export function addLinks(pack: Package, part: string, links: readonly Link[]): void {
  const added = links.map(
    ({ id, kind, target }) =>
      `<Relationship Id="${id}" Type="${KINDS}/${kind}" Target="${encodeXml(pathBetween(part, target))}"/>`,
  );
  const name = linksPartOf(part);
  if (links.length > 0) pack.set(name, appendTo(pack.text(name) || NO_LINKS, "Relationships", added.join("")));
}

function reachable(pack: Package, starts: readonly string[]): Set<string> {
  const found = new Set(starts);
  for (const part of found) for (const target of targetsOf(pack, part)) found.add(target);
  return found;
}

/** Removes links from parts, and with them the parts that nothing else leads to. */
export function removeLinks(
  pack: Package,
  owners: readonly string[],
  test: (link: Link, owner: string) => boolean,
): void {
  const targets = new Set<string>();
  for (const owner of owners) {
    const links = linksOf(pack, owner).filter((link) => test(link, owner));
    const ids = new Set<string | undefined>(links.map(({ id }) => id));
    for (const { target } of links) targets.add(target);
    if (ids.size === 0) continue;
    pack.edit(linksPartOf(owner), (xml) =>
      removeElements(xml, "Relationship", ({ open }) => ids.has(attributeOf(open, "Id"))),
    );
  }
  if (targets.size === 0) return;
  const kept = reachable(pack, [""]);
  const lost = [...reachable(pack, [...targets])].filter((name) => !kept.has(name));
  pack.remove(lost.flatMap((name) => [name, linksPartOf(name)]));
}

export function decodePath(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}
