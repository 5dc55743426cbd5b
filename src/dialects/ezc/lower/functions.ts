import * as ir from "../../../ir/index.ts";
import { helpers } from "../runtime.ts";
import type { Hint } from "./variables.ts";

type Lowering = (...args: ir.Operand[]) => ir.Expression;

export interface BuiltIn {
  readonly least: number;
  readonly most: number;
  readonly hint: Hint;
  readonly lower: Lowering;
}

type Table = Readonly<Record<string, readonly [least: number, most: number, lower: Lowering]>>;

const { php } = ir;
const MANY = Infinity;
const [PAD_LEFT, PAD_RIGHT] = [0, 1];

/** The language puts the subject first, where PHP often has it second or third. */
const subjectSecond =
  (lower: Lowering): Lowering =>
  (subject, first, ...rest) =>
    lower(first, subject, ...rest);
const subjectThird =
  (lower: Lowering): Lowering =>
  (subject, first, second, ...rest) =>
    lower(first, second, subject, ...rest);

const dropLast: Lowering = (array, count = 1) => php.array_slice(array, 0, php.negate(count));
const constants = ir.literal(ir.PHP_CONSTANTS);

// The functions are grouped by what the original's compiler takes their result for.

const GIVE_VALUES: Table = {
  array_contains: [2, 2, subjectSecond(php.in_array)],
  array_count: [1, 1, php.count],
  array_index_exists: [2, 2, subjectSecond(php.array_key_exists)],
  array_index_of: [2, 2, subjectSecond(php.array_search)],
  array_is_empty: [1, 1, (array) => ir.binary(php.count(array), "===", 0)],
  array_sum: [1, 1, php.array_sum],
  is_class: [2, 2, (object, name) => php.identical(helpers.classOf(object), name)],
  is_instance: [2, 2, php.isInstance],
  str_append: [2, 2, php.concat],
  str_at: [2, 2, (text, index) => php.mb_substr(text, index, 1)],
  str_base64_decode: [1, 1, php.base64_decode],
  str_base64_encode: [1, 1, php.base64_encode],
  str_capitalize: [1, 1, helpers.capitalize],
  str_char_count: [1, 1, php.mb_strlen],
  str_chop: [2, 2, helpers.chop],
  str_chop_front: [2, 2, php.mb_substr],
  str_chr: [1, 1, php.chr],
  str_compare: [2, 2, php.strcmp],
  str_contains: [2, 2, (text, part) => ir.binary(helpers.indexOf(text, part), "!==", false)],
  str_ends_with: [2, 2, php.str_ends_with],
  str_fill: [2, 2, php.str_repeat],
  str_find_replace: [3, 4, subjectThird(php.str_replace)],
  str_index_of: [2, 3, helpers.indexOf],
  str_is_empty: [1, 1, (text) => ir.binary(php.mb_strlen(text), "===", 0)],
  str_join: [2, 2, helpers.join],
  str_last_index: [2, 3, php.mb_strrpos],
  str_left: [2, 2, (text, length) => php.mb_substr(text, 0, length)],
  str_len: [1, 1, php.mb_strlen],
  str_lower: [1, 1, helpers.lower],
  str_mid: [3, 3, php.mb_substr],
  str_nat_compare: [2, 2, php.strnatcmp],
  str_number: [4, 4, php.number_format],
  str_ord: [1, 1, php.ord],
  str_pad_left: [3, 3, (...args) => helpers.pad(...args, PAD_LEFT)],
  str_pad_right: [3, 3, (...args) => helpers.pad(...args, PAD_RIGHT)],
  str_paragraph_count: [1, 1, helpers.countParagraphs],
  str_prepend: [2, 2, subjectSecond(php.concat)],
  str_remove: [3, 3, helpers.splice],
  str_replace: [4, 4, helpers.splice],
  str_reverse: [1, 1, helpers.reverse],
  str_right: [2, 2, (text, length) => php.mb_substr(text, php.negate(length))],
  str_simplify: [1, 1, helpers.simplify],
  str_starts_with: [2, 2, (text, part) => ir.binary(helpers.indexOf(text, part), "===", 0)],
  str_trim: [1, 2, (...args) => helpers.trim("both", ...args)],
  str_trim_left: [1, 2, (...args) => helpers.trim("left", ...args)],
  str_trim_right: [1, 2, (...args) => helpers.trim("right", ...args)],
  str_upper: [1, 1, helpers.upper],
  str_word_count: [1, 2, helpers.countWords],
  str_wrap: [3, 4, helpers.wrap],
};

const GIVE_ARRAYS: Table = {
  array_append: [2, MANY, (array, ...items) => php.array_merge(array, ir.list(items))],
  array_diff: [2, 3, php.array_diff],
  array_fill_range: [2, 3, php.range],
  array_insert: [3, MANY, (array, index, ...items) => helpers.arraySplice(array, index, 0, ir.list(items))],
  array_intersect: [2, 3, php.array_intersect],
  array_left: [2, 2, (array, length) => php.array_slice(array, 0, length)],
  array_merge: [2, MANY, php.array_merge],
  array_mid: [3, 3, php.array_slice],
  array_pad: [2, 3, (...args) => (args.length === 2 ? php.array_pad(ir.list([]), ...args) : php.array_pad(...args))],
  array_prepend: [2, MANY, (array, ...items) => php.array_merge(ir.list(items), array)],
  array_remove: [2, 3, (array, index, length = 1) => helpers.arraySplice(array, index, length, ir.list([]))],
  array_remove_first: [1, 2, (array, count = 1) => php.array_slice(array, count)],
  array_remove_last: [1, 2, dropLast],
  array_replace: [
    4,
    MANY,
    (array, index, length, ...items) => helpers.arraySplice(array, index, length, ir.list(items)),
  ],
  array_reverse: [1, 1, php.array_reverse],
  // As in the original, though its manual says otherwise.
  array_right: [2, 2, dropLast],
  array_swap: [3, 3, helpers.arraySwap],
  array_unique: [1, 1, php.array_unique],
};

const GIVE_EITHER: Table = {
  array_extract_by_properties: [2, 2, helpers.extractProperties],
  array_find: [2, 2, subjectSecond(php.array_search)],
  array_find_replace: [3, 3, helpers.arrayFindReplace],
  array_repeat: [2, 2, helpers.arrayRepeat],
  array_sort: [1, 1, php.sort],
  array_sort_reverse: [1, 1, php.rsort],
  cast_float: [1, 1, php.toFloat],
  cast_int: [1, 1, php.toInt],
  cast_string: [1, 1, ir.core.toText],
  date_current_timestamp: [0, 0, php.time],
  date_format: [
    2,
    2,
    (format, date) => php.formatDate(php.parseDateFormat(ir.core.toText(format)), helpers.dateObject(date)),
  ],
  date_format_timestamp: [
    1,
    2,
    (format, time) => php.formatDate(php.parseDateFormat(ir.core.toText(format)), helpers.timestamp(time)),
  ],
  debug_dump: [1, 1, php.var_export],
  get_class: [1, 1, helpers.classOf],
  get_constant: [1, 1, (name) => helpers.constant(name, constants)],
  hash_diff: [2, 3, php.array_diff_assoc],
  hash_diff_key: [2, 3, php.array_diff_key],
  hash_flip: [1, 1, php.array_flip],
  hash_intersect: [2, 3, php.array_intersect_assoc],
  hash_intersect_key: [2, 3, php.array_intersect_key],
  hash_keys: [1, 1, php.array_keys],
  hash_sort: [1, 1, php.asort],
  hash_sort_keys: [1, 1, php.ksort],
  hash_sort_keys_reverse: [1, 1, php.krsort],
  hash_sort_reverse: [1, 1, php.arsort],
  hash_values: [1, 1, php.array_values],
  is_array: [1, 1, php.is_array],
  is_bool: [1, 1, php.is_bool],
  is_constant: [1, 1, (name) => helpers.isConstant(name, constants)],
  is_empty: [1, 1, (value) => ir.not(php.toBool(value))],
  is_float: [1, 1, php.is_float],
  is_int: [1, 1, php.is_int],
  is_numeric: [1, 1, php.is_numeric],
  is_object: [1, 1, php.is_object],
  is_scalar: [1, 1, php.is_scalar],
  is_set: [1, 1, (value) => ir.not(php.is_null(value))],
  is_string: [1, 1, php.is_string],
  math_abs: [1, 1, php.abs],
  math_bin_to_dec: [1, 1, php.bindec],
  math_ceil: [1, 1, php.ceil],
  math_dec_to_bin: [1, 1, php.decbin],
  math_dec_to_hex: [1, 1, php.dechex],
  math_dec_to_oct: [1, 1, php.decoct],
  math_exp: [1, 1, php.exp],
  math_float_mod: [2, 2, php.fmod],
  math_floor: [1, 1, php.floor],
  math_hex_to_dec: [1, 1, php.hexdec],
  math_is_finite: [1, 1, php.is_finite],
  math_is_infinite: [1, 1, php.is_infinite],
  math_is_nan: [1, 1, php.is_nan],
  math_log: [2, 2, php.log],
  math_log10: [1, 1, php.log10],
  math_max: [2, MANY, php.max],
  math_min: [2, MANY, php.min],
  math_oct_to_dec: [1, 1, php.octdec],
  math_pi: [0, 0, php.pi],
  math_pow: [2, 2, php.pow],
  math_rand: [2, 2, php.mt_rand],
  math_round: [1, 1, php.round],
  math_sqrt: [1, 1, php.sqrt],
  preg_grep: [2, 2, subjectSecond(php.preg_grep)],
  preg_has_match: [2, 2, subjectSecond(php.preg_match)],
  preg_match: [2, 2, subjectSecond(php.firstMatch)],
  preg_quote: [1, 2, php.preg_quote],
  preg_replace: [3, 4, subjectThird(php.preg_replace)],
  preg_split: [2, 2, subjectSecond(php.preg_split)],
  str_split: [2, 3, subjectSecond(php.explode)],
  url_build: [1, 1, helpers.urlBuild],
  url_decode: [1, 1, php.urldecode],
  url_encode: [1, 1, php.urlencode],
  url_parameters_build: [1, 2, php.http_build_query],
  url_parse: [1, 1, php.parse_url],
};

function builtIns(hint: Hint, table: Table): [string, BuiltIn][] {
  return Object.entries(table).map(([name, [least, most, lower]]) => [name, { least, most, hint, lower }]);
}

export const FUNCTIONS: ReadonlyMap<string, BuiltIn> = new Map([
  ...builtIns("value", GIVE_VALUES),
  ...builtIns("array", GIVE_ARRAYS),
  ...builtIns("any", GIVE_EITHER),
]);
