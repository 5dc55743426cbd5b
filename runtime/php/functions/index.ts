// PHP's functions under their own names. `src/ir/php-functions.ts` lists their signatures.
export {
  array_change_key_case,
  array_chunk,
  array_column,
  array_combine,
  array_count_values,
  array_diff,
  array_diff_assoc,
  array_diff_key,
  array_fill,
  array_fill_keys,
  array_filter,
  array_flip,
  array_intersect,
  array_intersect_assoc,
  array_intersect_key,
  array_merge,
  array_pad,
  array_replace,
  array_reverse,
  array_slice,
} from "./array-building.ts";
export {
  array_is_list,
  array_key_exists,
  array_key_exists as key_exists,
  array_key_first,
  array_key_first as key,
  array_key_last,
  array_keys,
  array_product,
  array_search,
  array_sum,
  array_values,
  end,
  in_array,
  reset,
  reset as current,
} from "./arrays.ts";
export { base_convert, bindec, decbin, dechex, decoct, hexdec, octdec } from "./bases.ts";
export { lcfirst, strtolower, strtoupper, ucfirst, ucwords } from "./case.ts";
export { time } from "./clock.ts";
export { type DateFormat, date, formatDate, gmdate, parseDateFormat } from "./date.ts";
export { print_r, var_export } from "./dump.ts";
export { base64_decode, base64_encode, bin2hex, hex2bin, str_rot13 } from "./encodings.ts";
export { crc32, md5, sha1 } from "./hashes.ts";
export { html_entity_decode, htmlentities, htmlspecialchars, htmlspecialchars_decode, nl2br } from "./html.ts";
export { json_decode, json_encode } from "./json.ts";
export {
  abs,
  acos,
  acosh,
  asin,
  asinh,
  atan,
  atan2,
  atanh,
  ceil,
  cos,
  cosh,
  deg2rad,
  exp,
  expm1,
  floor,
  fmod,
  hypot,
  intdiv,
  is_finite,
  is_infinite,
  is_nan,
  log,
  log1p,
  log10,
  max,
  min,
  mt_rand,
  mt_rand as rand,
  pi,
  pow,
  rad2deg,
  sin,
  sinh,
  sqrt,
  tan,
  tanh,
} from "./math.ts";
export { checkdate, getdate, gmmktime, mktime } from "./mktime.ts";
export {
  mb_convert_case,
  mb_str_split,
  mb_strlen,
  mb_strpos,
  mb_strrpos,
  mb_strtolower,
  mb_strtoupper,
  mb_substr,
} from "./multibyte.ts";
export { number_format } from "./number-format.ts";
export { basename, dirname, pathinfo } from "./paths.ts";
export {
  allMatches,
  firstMatch,
  preg_grep,
  preg_match,
  preg_match_all,
  preg_quote,
  preg_replace,
  preg_split,
} from "./preg.ts";
export { formatPrintf, type PrintfFormat, parsePrintfFormat, sprintf, vsprintf } from "./printf.ts";
export { range } from "./range.ts";
export { str_ireplace, str_replace, strtr } from "./replace.ts";
export { round } from "./round.ts";
export {
  str_contains,
  str_ends_with,
  str_starts_with,
  stripos,
  stristr,
  strpos,
  strrchr,
  strripos,
  strrpos,
  strstr,
  strstr as strchr,
  substr_count,
} from "./search.ts";
export { addcslashes, addslashes, quotemeta, stripslashes } from "./slashes.ts";
export { array_unique, arsort, asort, krsort, ksort, natcasesort, natsort, rsort, sort } from "./sort.ts";
export { formatStrftime, parseStrftimeFormat, type StrftimeFormat, strftime } from "./strftime.ts";
export { strcasecmp, strcmp, strnatcasecmp, strnatcmp, strncasecmp, strncmp } from "./string-order.ts";
export {
  chr,
  chunk_split,
  explode,
  implode,
  implode as join,
  ord,
  str_pad,
  str_repeat,
  str_split,
  strlen,
  strrev,
  substr,
  substr_replace,
} from "./strings.ts";
export { strip_tags } from "./strip-tags.ts";
export { strtotime } from "./strtotime.ts";
export { ltrim, rtrim, rtrim as chop, trim } from "./trim.ts";
export {
  boolval,
  count,
  count as sizeof,
  ctype_alnum,
  ctype_alpha,
  ctype_digit,
  ctype_lower,
  ctype_space,
  ctype_upper,
  ctype_xdigit,
  floatval,
  floatval as doubleval,
  gettype,
  intval,
  is_array,
  is_bool,
  is_float,
  is_float as is_double,
  is_int,
  is_int as is_integer,
  is_iterable,
  is_iterable as is_countable,
  is_null,
  is_numeric,
  is_object,
  is_scalar,
  is_string,
  strval,
} from "./types.ts";
export { http_build_query, parse_url, rawurldecode, rawurlencode, urldecode, urlencode } from "./url.ts";
export { levenshtein, similar_text, soundex, str_word_count } from "./words.ts";
export { wordwrap } from "./wordwrap.ts";
