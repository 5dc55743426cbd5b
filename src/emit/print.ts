import { createRequire } from "node:module";
import { GENERATOR, type Generator, generate, type Options, type State } from "astring";
import type * as js from "estree";
import type { RawSourceMap, SourceMapGenerator } from "source-map";
import type { Source, Span } from "../source/source.ts";
import type { PureCall } from "./estree.ts";

/** A source map, version 3. */
export interface SourceMap {
  version: number;
  file?: string;
  sources: string[];
  sourcesContent?: string[];
  names: string[];
  mappings: string;
}

export type TopLevel = js.Statement | js.ModuleDeclaration;

const generator: Generator = {
  ...GENERATOR,
  CallExpression(node: PureCall, state: State): void {
    if (node.pure) state.write("/* @__PURE__ */ ");
    Reflect.apply(GENERATOR.CallExpression, this, [node, state]);
  },
  // astring would walk every string in search of line breaks, which only a user's script can have.
  Literal(node: js.Literal, state: State): void {
    if (node.raw === undefined || node.raw.includes("\n")) Reflect.apply(GENERATOR.Literal, this, [node, state]);
    else state.write(node.raw, node.loc ? { type: "Identifier", name: "", loc: node.loc } : undefined);
  },
};

const programOf = (body: TopLevel[]): js.Program => ({ type: "Program", sourceType: "module", body });

export function printCode(body: TopLevel[]): string {
  return generate(programOf(body), { generator });
}

/** `nameSource` gives the path by which the map names each template. */
export function printWithMap(
  body: TopLevel[],
  nameSource: (source: Source) => string,
): { code: string; map: SourceMap } {
  // Loaded here, since a render needs no map.
  const library: { SourceMapGenerator: typeof SourceMapGenerator } = createRequire(import.meta.url)("source-map");
  const map = new library.SourceMapGenerator({ skipValidation: true });
  const names = new Map<Source, string>();
  let lastSpan: Span | undefined;
  let lastLine = 0;

  const addMapping = ({ original: span, generated }: { original: Span; generated: js.Position }): void => {
    if (span === lastSpan && generated.line === lastLine) return;
    lastSpan = span;
    lastLine = generated.line;
    let source = names.get(span.source);
    if (source === undefined) {
      source = nameSource(span.source);
      names.set(span.source, source);
      map.setSourceContent(source, span.source.text);
    }
    const { line, column } = span.source.position(span.start);
    map.addMapping({ source, original: { line, column: column - 1 }, generated });
  };

  const code = generate(programOf(body), { generator, sourceMap: { addMapping } as unknown as Options["sourceMap"] });
  const json: RawSourceMap = map.toJSON();
  return { code, map: json };
}
