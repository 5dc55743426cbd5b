import * as ir from "../../ir/index.ts";
import { textOf } from "../../source/source.ts";
import type { PaxOptions } from "./options.ts";
import type { Code } from "./passage.ts";
import { lowerPhp } from "./php/statement.ts";
import { lowerScript } from "./script.ts";
import type { Node } from "./syntax.ts";

const DEFAULT_LIFETIME = 3600;

export function lowerPage(unit: ir.Unit<PaxOptions>, nodes: readonly Node[]): ir.Program {
  const start = unit.source.span(0);
  const template = unit.source.name;
  const lifetime = unit.options.caching === true ? (unit.options.cacheLifetime ?? DEFAULT_LIFETIME) : undefined;
  const [data, variables] = [ir.local("data"), ir.local("variables")];
  const fragments = new Map<string, ir.Routine>();

  const lowerCode = (code: Code, scope: ir.Local, given: ir.Expression): ir.Block =>
    code.language === "PAXJS" ? lowerScript(unit, code, given) : lowerPhp(unit, code, scope);

  const liveCode = (code: Code): ir.Statement => {
    const fragment = `block ${code.name}`;
    const scope = ir.local("variables");
    if (!fragments.has(fragment))
      fragments.set(fragment, ir.routine(code.tag, code.name, [scope], lowerCode(code, scope, ir.core.renderData())));
    return ir.liveHole(code.tag, { template, fragment, live: variables });
  };

  const body = nodes.flatMap((node) => {
    switch (node.kind) {
      case "text":
        return ir.text(node.span, node.text);
      case "field":
        return printField(node, ir.member(data, node.name));
      case "date":
        return ir.print(
          node.span,
          ir.php.formatDate(ir.php.parseDateFormat(node.format), secondsOf(node.date)),
          "none",
        );
      case "remote":
        return ir.print(node.span, ir.core.callPlugin("loaders", "http", node.url), "none");
      default:
        return lifetime === undefined ? lowerCode(node.code, variables, data) : liveCode(node.code);
    }
  });

  const usesSelf = nodes.some((node) => node.kind === "code" && textOf(node.code.span).includes("PHP_SELF"));
  const self = ir.logical(ir.member(data, "PHP_SELF"), "??", `/${template}`);
  const prelude = [
    ir.assign(start, variables, ir.core.newScope(data)),
    ...(usesSelf ? [ir.evaluate(start, ir.core.setVariable(variables, "PHP_SELF", self))] : []),
  ];
  const request = ir.record([
    ["key", ir.list(["pax", template, ir.member(ir.core.renderContext(), "cacheId")])],
    ["lifetime", lifetime],
  ]);
  const page = lifetime === undefined ? body : ir.cacheRegion(start, { template, request, live: variables }, body);
  return { main: ir.routine(start, "page", [data], [...prelude, ...page]), fragments };
}

function printField({ span, fallback }: Node & { kind: "field" }, value: ir.Expression): ir.Statement {
  return ir.print(span, fallback === "" ? value : ir.logical(value, "??", fallback));
}

function secondsOf(date: Date | undefined): number | undefined {
  return date && Math.floor(date.getTime() / 1000);
}
