import * as ir from "../../../ir/index.ts";
import { helpers } from "../runtime.ts";
import {
  filter,
  inputFirst,
  inputIfAny,
  joined,
  joining,
  markup,
  type Operator,
  reshaping,
  unary,
} from "./operator.ts";

const { php } = ir;

const lineBreaks: Operator = {
  operands: inputFirst,
  lower: ([input], site) => {
    const text = site.part(input);
    return markup(php.nl2br(site.page.escapes ? ir.core.escaped(text, ir.core.html) : text), site);
  },
};

function inspecting(call: ir.CallBuilder): Operator {
  return {
    operands: inputFirst,
    lower: ([input, ...args], site) => call(site.value(input), site.page.escapes, ...args.map(site.value)),
  };
}

export const TEXT: Readonly<Record<string, Operator>> = {
  concat: { operands: inputIfAny, lower: (operands, site) => joined(php.concat, operands.map(site.part), site) },
  upcase: reshaping(php.mb_strtoupper),
  downcase: reshaping(php.mb_strtolower),
  upfirst: reshaping(helpers.upfirst),
  upword: reshaping(helpers.upword),
  trim: reshaping(php.trim, [0, 1]),
  simplify: reshaping(helpers.simplify, [0, 1]),
  shorten: joining(helpers.shorten, [0, 3]),
  pad: joining(helpers.pad, [0, 2]),
  wrap: joining(helpers.wrap, [0, 3]),
  indent: joining(helpers.indent, [1, 3]),
  count_chars: filter(php.mb_strlen),
  count_words: filter(helpers.countWords),
  ord: filter(helpers.codePoints),
  chr: filter(helpers.fromCodePoints),
  crc32: filter(php.crc32),
  md5: filter(php.md5),
  sha1: filter(php.sha1),
  rot13: filter(php.str_rot13),
  urlencode: unary(php.urlencode),
  urldecode: unary(php.urldecode),

  wash: {
    operands: inputFirst,
    lower: ([input, type], site) =>
      helpers.wash(site.value(input), type ? site.value(type) : "xhtml", site.page.escapes),
  },
  break: lineBreaks,
  nl2br: lineBreaks,
  autolink: {
    operands: inputFirst,
    lower: ([input, longest], site) =>
      helpers.autolink(site.part(input), ir.logical(site.value(longest), "??", 72), site.page.escapes),
  },
  simpletags: { operands: inputFirst, lower: ([input], site) => markup(helpers.simpletags(site.value(input)), site) },
  attribute: inspecting(helpers.listAttributes),
  dump: inspecting(helpers.dump),
};
