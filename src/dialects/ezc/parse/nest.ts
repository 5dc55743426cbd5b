import type { Unit } from "../../../ir/index.ts";
import { errorAt } from "../../../source/diagnostics.ts";
import type { Branch, Closing, If, Node, Tag } from "../syntax.ts";

const nameOf = (node: Node): string => (node.kind === "custom" ? node.name : node.kind);
const written = (tag: Branch | Closing): string =>
  tag.kind === "closing" ? `{/${tag.name}}` : tag.test ? "{elseif}" : "{else}";

/** Puts tags inside the blocks that enclose them. */
export function nest(unit: Unit, tags: readonly Tag[]): Node[] {
  // A build knows only the names of plug-ins, so the template itself says which custom blocks have a body.
  const closed = new Set(tags.flatMap((tag) => (tag.kind === "closing" ? tag.name : [])));
  let next = 0;

  /** Fills `body`, and gives the tag that ends it. */
  const fill = (body: Node[], isTop: boolean): Branch | Closing | undefined => {
    for (let tag = tags[next++]; tag; tag = tags[next++]) {
      if (tag.kind === "closing" || tag.kind === "branch") return tag;
      const node = tag;
      body.push(node);
      if (node.kind === "custom") node.isPaired = closed.has(node.name);
      if (node.kind === "cache_template") {
        if (!isTop) throw errorAt(node.span, "syntax", "{cache_template} cannot be in a block", "use {cache_block}");
        return unit.nested(node.span, () => fill(node.body, true));
      }
      if (node.kind === "if") unit.nested(node.span, () => fillBranches(node));
      else if ("body" in node && (node.kind !== "custom" || node.isPaired)) {
        unit.nested(node.span, () => close(node, fill(node.body, false)));
      }
    }
    return undefined;
  };

  const fillBranches = (node: If): void => {
    for (const branch of node.branches) {
      const end = fill(branch.body, false);
      if (end?.kind !== "branch") close(node, end);
      else if (branch.test) node.branches.push(end);
      else throw errorAt(end.span, "syntax", `${written(end)} cannot follow {else}`);
    }
  };

  const top: Node[] = [];
  const stray = fill(top, true);
  if (!stray) return top;
  const opening = stray.kind === "closing" ? stray.name : "if";
  throw errorAt(stray.span, "syntax", `${written(stray)} has no open {${opening}} block`);
}

function close(node: Node, end: Branch | Closing | undefined): void {
  const name = nameOf(node);
  if (!end) throw errorAt(node.span, "syntax", `{${name}} is never closed`, `add {/${name}}`);
  if (end.kind === "closing" && end.name === name) return;
  const { line } = node.span.source.position(node.span.start);
  throw errorAt(end.span, "syntax", `expected {/${name}} for the block on line ${line}, found ${written(end)}`);
}
