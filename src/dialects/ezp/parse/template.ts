import type { Unit } from "../../../ir/index.ts";
import { errorAt, recoverable } from "../../../source/diagnostics.ts";
import type { Source } from "../../../source/source.ts";
import type { Branch, Expression, LoopHead, Node } from "../syntax.ts";
import { parseExpression } from "./expression.ts";
import { parseFor, parseForeach, parseIgnored, parseParameters, parseTest, parseWhile } from "./heads.ts";
import { Reader } from "./reader.ts";
import { scan, type TagToken, type Token } from "./scan.ts";

/** Whether a function has an end tag. Undefined for a plug-in, which has one where the file has one. */
type HasEndTag = (name: string) => boolean | undefined;

export function parseTemplate(source: Source, unit: Unit, hasEndTag: HasEndTag): Node[] {
  return new Parser(scan(source, unit), unit, hasEndTag).children().nodes;
}

interface Children {
  readonly nodes: Node[];
  /** The end tag, `{else}` or `{elseif}` that ended them. The end of the file closes every block, as in the original. */
  readonly end?: TagToken;
}

const LOOPS: ReadonlySet<string> = new Set(["foreach", "for", "while", "do"]);

class Parser {
  readonly #tokens: readonly Token[];
  readonly #unit: Unit;
  readonly #hasEndTag: HasEndTag;
  readonly #closed: ReadonlySet<string>;
  readonly #open: string[] = [];
  #next = 0;

  constructor(tokens: readonly Token[], unit: Unit, hasEndTag: HasEndTag) {
    this.#tokens = tokens;
    this.#unit = unit;
    this.#hasEndTag = hasEndTag;
    this.#closed = new Set(tokens.flatMap((token) => (token.kind === "close" ? token.name : [])));
  }

  children(): Children {
    const nodes: Node[] = [];
    const parent = this.#open.at(-1);
    for (let token = this.#tokens[this.#next]; token; token = this.#tokens[this.#next]) {
      this.#next++;
      if (token.kind === "text") {
        if (token.text !== "") nodes.push(token);
      } else if (token.kind === "close") {
        if (token.name === parent) return { nodes, end: token };
        if (this.#strayEnd(token, parent)) break;
      } else if (parent === "if" && (token.name === "else" || token.name === "elseif")) {
        return { nodes, end: token };
      } else {
        const node = this.#node(token);
        if (node) nodes.push(node);
      }
    }
    return { nodes };
  }

  /** Reports an end tag that is not the awaited one. True where it belongs to a block further out, which gets it next. */
  #strayEnd({ name, span }: TagToken, parent: string | undefined): boolean {
    const belongsOutside = this.#open.includes(name);
    const reason = belongsOutside ? `expected {/${parent}} before {/${name}}` : `{/${name}} closes nothing`;
    const hint = this.#hasEndTag(name) === false ? `{${name}} has no end tag` : undefined;
    this.#unit.report(errorAt(span, "syntax", reason, hint));
    if (belongsOutside) this.#next--;
    return belongsOutside;
  }

  #node(token: TagToken): Node | undefined {
    const { name, span } = token;
    if (token.kind === "expression") {
      const value = this.#read(token, parseExpression);
      return value && { kind: "output", span, value };
    }
    if (name === "") {
      const hint = "write {ldelim} for a plain {, or put the text between {literal} and {/literal}";
      this.#unit.report(errorAt(span, "syntax", "expected a value or a function right after {", hint));
      return undefined;
    }
    if (name === "if" || LOOPS.has(name)) {
      if (token.empty) this.#unit.report(errorAt(span, "syntax", `{${name}} needs an end tag`));
      return name === "if" ? this.#if(token) : this.#loop(token);
    }
    const parameters = name === "elseif" ? [] : this.#read(token, (reader) => parseParameters(reader, name));
    const isBlock = this.#hasEndTag(name) ?? (this.#closed.has(name) && !token.empty);
    const children = isBlock ? (token.empty ? [] : this.#body(token).nodes) : undefined;
    return parameters && { kind: "tag", span, name, parameters, children };
  }

  #if(token: TagToken): Node {
    const branches: Branch[] = [];
    let previous = "";
    for (let head: TagToken | undefined = token; head?.kind === "open"; ) {
      if (previous === "else") this.#unit.report(errorAt(head.span, "syntax", `{${head.name}} comes after {else}`));
      let test: Expression | undefined;
      if (head.name === "else") this.#read(head, (reader) => parseIgnored(reader, "else"));
      else test = this.#read(head, parseTest);
      const { nodes, end } = this.#body(token);
      branches.push({ span: head.span, test, children: nodes });
      previous = head.name;
      head = end;
    }
    return { kind: "if", span: token.span, branches };
  }

  #loop(token: TagToken): Node | undefined {
    const { name, span } = token;
    let head = this.#read(token, (reader): LoopHead | undefined => {
      if (name === "foreach") return parseForeach(reader);
      if (name === "for") return parseFor(reader);
      return name === "while" ? parseWhile(reader, name) : undefined;
    });
    const { nodes, end } = this.#body(token);
    if (name === "do" && end) head = this.#read(end, (reader) => parseWhile(reader, name));
    else if (name === "do") head = { form: name, test: { kind: "constant", span, value: false }, sequence: undefined };
    return head && { kind: "loop", span, head, children: nodes };
  }

  #body({ name, span }: TagToken): Children {
    this.#open.push(name);
    const children = this.#unit.nested(span, () => this.children());
    this.#open.pop();
    const { end } = children;
    if (end?.kind === "close" && name !== "do" && end.rest.end > end.rest.start) {
      this.#unit.report(errorAt(end.rest, "syntax", `nothing may follow the name in {/${name}}, not even a space`));
    }
    return children;
  }

  /** Parses the inside of a tag. A fault is reported, and the rest of the file is still read. */
  #read<Result>({ rest }: TagToken, parse: (reader: Reader) => Result): Result | undefined {
    const reader = new Reader(rest, this.#unit);
    try {
      const result = parse(reader);
      reader.end();
      return result;
    } catch (error) {
      this.#unit.report(recoverable(error));
      return undefined;
    }
  }
}
