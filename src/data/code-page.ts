// Whether bytes that are not UTF-8 are Western text. Other code pages, read as Windows-1252, give runs of accents,
// symbols inside words, or capitals after small letters.

const GARBLED: readonly RegExp[] = [
  /[\uFFFD\x80-\x9f\0]/,
  /(?:(?![\0-\x7f])\p{L}){4}/u,
  /[^\0-\x7f\s]{5}/,
  /\p{Ll}(?![\0-\x7f])\p{Lu}/u,
  /\p{L}[^\p{L}\0-\x7f\s’‘“”´–—…·°«»€®™×\xad]\p{L}/u,
  /[£¥¦¨¬¯¸¹³¼¾¤±¶‚ƒ†‡ˆ‰˜]\p{Ll}{2}|\p{Ll}{2}[¦¨¬¯¸¹¼¾¤±¶‚ƒˆ˜¿¡]/u,
  // UTF-8 in the same file.
  /[ÂÃ][\xa1-\xbf]|â€|â‚¬/,
];

/** `text` is the bytes as Windows-1252 has them. */
export function readsAsWestern(text: string): boolean {
  return !GARBLED.some((pattern) => pattern.test(text));
}
