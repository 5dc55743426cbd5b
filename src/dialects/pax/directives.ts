import { member } from "../../../runtime/member.ts";
import { toText } from "../../../runtime/text.ts";
import { errorAt, within } from "../../source/diagnostics.ts";
import { type Span, textOf } from "../../source/source.ts";
import { combo, comboOfAll } from "./combos.ts";
import { type Directive, type Expander, OUTERMOST } from "./expander.ts";
import { highlight } from "./highlight.ts";
import { attributeOf, menu, menuField } from "./menus.ts";
import { verbatim } from "./passage.ts";
import { refusePlugin } from "./project.ts";

const isRemote = (path: string): boolean => /^https?:\/\//i.test(path);

/** The user's function from a URL to its text. Nothing is ever fetched without one. */
function remoteLoader({ unit }: Expander, url: string, tag: Span): ((url: string) => unknown) | undefined {
  const loader = member(unit.options.plugins.loaders, "http");
  if (loader !== undefined && unit.usePlugin("loaders", "http", tag)) return loader as (url: string) => unknown;
  const hint = "copy the file under the root, or give plugins.loaders.http a function from a URL to its text";
  unit.report(errorAt(tag, "unsupported", `${url} is not fetched without a loader`, hint));
  return undefined;
}

function openOnce(page: Expander, path: string, tag: Span): Span {
  const file = page.open(path, tag);
  for (let link: Span | undefined = tag; link; link = link.via) {
    if (link.source === file.source) throw errorAt(tag, "limit", `"${file.source.name}" includes itself`);
  }
  return file;
}

const include: Directive = (page, argument, tag) => {
  const path = textOf(argument).trim();
  if (!isRemote(path)) {
    page.expand(verbatim(openOnce(page, path, tag)), { ...OUTERMOST, isIncluded: true });
  } else if (remoteLoader(page, path, tag)) page.nodes.push({ kind: "remote", span: tag, url: path });
};

const subTemplate: Directive = (page, attributes, tag) => {
  const path = attributeOf(attributes, "FILE");
  if (path === undefined) throw errorAt(tag, "syntax", 'this template needs FILE="..."');
  page.template(openOnce(page, path, tag));
};

const highlighted: Directive = (page, argument, tag) => {
  const path = textOf(argument).trim();
  const loader = isRemote(path) ? remoteLoader(page, path, tag) : undefined;
  if (loader && !page.unit.hasCompiler) {
    throw errorAt(tag, "needs-compiler", "a precompiled module cannot highlight a URL", "copy the file under the root");
  }
  const file = isRemote(path) ? undefined : page.open(path, tag);
  if (file) page.spend(file);
  // phpCMS puts a space between the lines that it has read.
  const code = (file ? textOf(file) : toText(loader?.(path))).replaceAll("\r\n", "\n").replace(/\n(?!$)/g, "\n ");
  page.text(tag, `<blockquote><pre>PHP:<hr>${within(tag, () => highlight(code))}<hr></pre></blockquote>`);
};

const lastModified: Directive = ({ unit, nodes }, argument, tag) => {
  const date = within(tag, () => unit.files.modified(unit.source.name));
  nodes.push({ kind: "date", span: tag, format: textOf(argument).trim(), date });
};

export const DIRECTIVES: ReadonlyMap<string, Directive> = new Map<string, Directive>([
  ["MENU", menu],
  ["PLUGIN", ({ unit }, _, tag) => refusePlugin(unit, tag)],
  ["TEMPLATE", subTemplate],
  ["PAXINC", include],
  ["PAXHIGHLIGHT", highlighted],
  ["PAXMENU", menuField],
  ["PAXCOMBO", combo],
  ["PAXCOMBOALL", comboOfAll],
  ["PAXLASTMOD", lastModified],
]);
