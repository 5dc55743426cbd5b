import { powerOfTen } from "./round.ts";

// The digits of a finite size as C prints them: exact, and with an exact half going to the even digit.
// JavaScript's own methods send that half up.

/** `size` times 10 to the power `places`, rounded. */
function scaledExactly(size: number, places: number): bigint {
  let whole = size;
  let doublings = 0n;
  for (; !Number.isInteger(whole); doublings++) whole *= 2;
  const numerator = BigInt(whole) * 10n ** BigInt(Math.max(places, 0));
  const denominator = (1n << doublings) * 10n ** BigInt(Math.max(-places, 0));
  const quotient = numerator / denominator;
  const twiceTheRest = (numerator % denominator) * 2n;
  const goesUp = twiceTheRest > denominator || (twiceTheRest === denominator && quotient % 2n === 1n);
  return goesUp ? quotient + 1n : quotient;
}

/** With `places` digits after the point. */
export function fixedDigits(size: number, places: number): string {
  const scaled = size * powerOfTen(places);
  // The product's own rounding error matters only next to a half.
  const isClear = scaled < 1e14 && Math.abs(scaled - Math.floor(scaled) - 0.5) > scaled * 1e-15;
  const digits = isClear ? `${Math.round(scaled)}` : `${scaledExactly(size, places)}`;
  if (places === 0) return digits;
  const padded = digits.length > places ? digits : digits.padStart(places + 1, "0");
  return `${padded.slice(0, -places)}.${padded.slice(-places)}`;
}

/** The first `count` digits, and the power of ten of the first. */
export function significantDigits(size: number, count: number): [digits: string, exponent: number] {
  if (size === 0) return ["0".repeat(count), 0];
  const exponent = Number(size.toExponential(60).split("e")[1]);
  const digits = `${scaledExactly(size, count - 1 - exponent)}`;
  return [digits.slice(0, count), exponent + digits.length - count];
}

/** PHP's `%G`: plain where the exponent is from -4 to below `limit`, and without trailing zeros. */
export function generalDigits(allDigits: string, exponent: number, limit: number): string {
  const digits = allDigits.replace(/0+$/, "") || "0";
  if (exponent < -4 || exponent >= limit) {
    return `${digits[0]}.${digits.slice(1) || "0"}E${exponent < 0 ? "" : "+"}${exponent}`;
  }
  if (exponent < 0) return `0.${"0".repeat(-exponent - 1)}${digits}`;
  const whole = digits.slice(0, exponent + 1).padEnd(exponent + 1, "0");
  return digits.length > whole.length ? `${whole}.${digits.slice(whole.length)}` : whole;
}

/** The fewest digits that read back as the same number, as `var_export` and `json_encode` print a float. */
export function shortestDigits(value: number): string {
  const [mantissa = "", exponent] = Math.abs(value).toExponential().split("e");
  return (value < 0 ? "-" : "") + generalDigits(mantissa.replace(".", ""), Number(exponent), 17);
}
