import { DEFAULT_DATE_FORMAT, usesStrftime } from "../../../../runtime/smarty-library/dates.ts";
import * as ir from "../../../ir/index.ts";
import { ESCAPE, UNESCAPE } from "./escape.ts";
import { constantOr, library } from "./runtime.ts";
import type { Modifier } from "./types.ts";

const { core, php } = ir;
const ANY = Number.POSITIVE_INFINITY;

type Lowering = (...args: ir.Expression[]) => ir.Expression;

/** As in Smarty, arguments beyond the first `used` are ignored. */
function modifier(minArgs: number, used: number, lower: Lowering): Modifier {
  return { minArgs, maxArgs: ANY, lower: (args) => lower(...args.slice(0, used)) };
}

/** Casts each argument first, as Smarty does where PHP would refuse it. */
function casting(minArgs: number, call: Lowering, ...casts: Lowering[]): Modifier {
  return modifier(minArgs, casts.length, (...args) =>
    call(...args.map((argument, index) => casts[index]?.(argument) ?? argument)),
  );
}

const asItIs: Lowering = (value) => value;

function sprintf(format: ir.Expression, ...values: ir.Expression[]): ir.Expression {
  if (format.kind !== "literal") return php.sprintf(format, ...values);
  return php.formatPrintf(php.parsePrintfFormat(format), ...values);
}

function dateFormat(value: ir.Expression, ...rest: ir.Expression[]): ir.Expression {
  const format = constantOr(rest[0], DEFAULT_DATE_FORMAT);
  const formatter = constantOr(rest[2], "auto");
  if (typeof format !== "string" || formatter === undefined) return library.dateFormat(value, ...rest);
  const [parse, write] = usesStrftime(format, formatter)
    ? [php.parseStrftimeFormat, php.formatStrftime]
    : [php.parseDateFormat, php.formatDate];
  return library.dateWith(write.export, parse(format), value, ...rest.slice(1, 2));
}

function fromCharset(value: ir.Expression, ...charset: ir.Expression[]): ir.Expression {
  const isRoundTrip =
    value.kind === "call" &&
    value.callee === library.toCharset.export &&
    constantOr(value.args[1], "ISO-8859-1") === (constantOr(charset[0], "ISO-8859-1") ?? false);
  return isRoundTrip ? library.withinCharset(...value.args) : library.fromCharset(value, ...charset);
}

// These two take a flag that counts only where it is written as `true`.

function countCharacters(value: ir.Expression, withSpaces?: ir.Expression): ir.Expression {
  return constantOr(withSpaces, false) === true ? php.mb_strlen(core.toText(value)) : library.countCharacters(value);
}

function stripTags(value: ir.Expression, toSpaces?: ir.Expression): ir.Expression {
  return constantOr(toSpaces, true) === true ? library.tagsToSpaces(value) : php.strip_tags(core.toText(value));
}

const SMARTY_MODIFIERS: Readonly<Record<string, Modifier>> = {
  capitalize: modifier(1, 3, library.capitalize),
  cat: modifier(1, ANY, php.concat),
  count: modifier(1, 2, library.countOf),
  count_characters: modifier(1, 2, countCharacters),
  count_paragraphs: modifier(1, 1, library.countParagraphs),
  count_sentences: modifier(1, 1, library.countSentences),
  count_words: modifier(1, 1, library.countWords),
  date_format: modifier(1, 4, dateFormat),
  debug_print_var: modifier(1, 3, library.debugPrint),
  escape: ESCAPE,
  from_charset: modifier(1, 2, fromCharset),
  implode: modifier(1, 2, library.join),
  in_array: casting(2, php.in_array, asItIs, php.toArray, php.toBool),
  indent: modifier(1, 3, library.indent),
  join: modifier(1, 2, library.join),
  json_encode: casting(1, php.json_encode, asItIs, php.toInt),
  lower: casting(1, php.mb_strtolower, core.toText),
  mb_wordwrap: modifier(1, 4, (value, ...rest) => library.wordwrap(value, ...(rest.length > 0 ? rest : [75]))),
  nl2br: casting(1, php.nl2br, core.toText, php.toBool),
  regex_replace: modifier(3, 4, (value, pattern, replacement, ...limit) =>
    php.preg_replace(library.withoutEval(pattern), replacement, value, ...limit),
  ),
  replace: modifier(3, 3, library.replace),
  round: casting(1, php.round, php.toFloat, php.toInt, php.toInt),
  spacify: modifier(1, 2, library.spacify),
  split: modifier(2, 3, (value, separator, ...limit) => php.explode(separator, value, ...limit)),
  sprintf: modifier(1, ANY, sprintf),
  str_repeat: casting(2, php.str_repeat, core.toText, php.toInt),
  string_format: modifier(2, 2, (value, format) => sprintf(format, value)),
  strip: modifier(1, 2, library.strip),
  strip_tags: modifier(1, 2, stripTags),
  strlen: casting(1, php.strlen, core.toText),
  substr: casting(2, php.substr, core.toText, php.toInt, php.toInt),
  to_charset: modifier(1, 2, library.toCharset),
  truncate: modifier(1, 5, library.truncate),
  unescape: UNESCAPE,
  upper: casting(1, php.mb_strtoupper, core.toText),
  wordwrap: modifier(1, 4, library.wordwrap),
};

/** Smarty 5 calls a PHP function only once the application has registered it. These count as registered. */
const REGISTERED_FUNCTIONS = `
  addslashes basename chr dirname lcfirst ltrim mb_strlen mb_strtolower mb_strtoupper mb_substr ord preg_match
  preg_replace preg_split rtrim str_contains str_ends_with str_pad str_replace str_split str_starts_with stripos
  stripslashes stristr strpos strrev strrpos strstr strtolower strtoupper strtr substr_count trim ucfirst ucwords
  base64_decode base64_encode html_entity_decode htmlentities htmlspecialchars htmlspecialchars_decode
  http_build_query json_decode md5 rawurldecode rawurlencode urldecode urlencode
  abs ceil floatval floor intval is_bool is_null is_numeric is_string max min pow sqrt strval
  array_chunk array_column array_key_exists array_keys array_merge array_reverse array_search array_slice array_sum
  array_unique array_values current end key range reset sizeof date strtotime`;

/** Smarty's own modifiers that are PHP's functions unchanged. */
const UNCHANGED_FUNCTIONS = "explode is_array number_format";

function phpModifiers(): [string, Modifier][] {
  const names = new Set(`${UNCHANGED_FUNCTIONS} ${REGISTERED_FUNCTIONS}`.split(/\s+/));
  return [...ir.PHP_FUNCTIONS]
    .filter(([name]) => names.has(name))
    .map(([name, { minArgs, maxArgs }]) => [name, { ...modifier(minArgs, maxArgs, Reflect.get(php, name)), maxArgs }]);
}

/** Smarty's own modifiers, and PHP's functions. Those that are part of the language, such as `default`, are not here. */
export const MODIFIERS: ReadonlyMap<string, Modifier> = new Map([
  ...phpModifiers(),
  ...Object.entries(SMARTY_MODIFIERS),
]);
