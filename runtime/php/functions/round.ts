import { floatArg, intArg } from "./arguments.ts";

const HALF_UP = 1;
const HALF_DOWN = 2;
const HALF_EVEN = 3;

// Written out, because `10 ** n` is not exact in every engine.
const POWERS_OF_TEN: readonly number[] = [
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
];

export function powerOfTen(exponent: number): number {
  return POWERS_OF_TEN[exponent] ?? Number(`1e${exponent}`);
}

/** Rounds a size below 1e15 to a whole number. PHP looks at 15 digits only, so 100.49999999999999 is a half. */
export function roundScaled(size: number, mode: number = HALF_UP): number {
  const below = Math.floor(size);
  let excess = size - below - 0.5;
  if (excess !== 0 && Math.abs(excess) <= size * 1e-14 && size < 1e14) {
    excess = Number(size.toPrecision(15)) - below - 0.5;
  }
  if (excess !== 0) return excess > 0 ? below + 1 : below;
  if (mode === HALF_UP || mode === HALF_DOWN) return mode === HALF_UP ? below + 1 : below;
  return (below % 2 === 0) === (mode === HALF_EVEN) ? below : below + 1;
}

export function round(value: unknown, precision: unknown = 0, mode: unknown = HALF_UP): number {
  const number = floatArg(value);
  const places = intArg(precision);
  const scale = powerOfTen(Math.min(Math.abs(places), 308));
  const size = places < 0 ? Math.abs(number) / scale : Math.abs(number) * scale;
  if (!(size < 1e15)) return number;
  const whole = roundScaled(size, intArg(mode));
  if (Math.abs(places) > 22) return Math.sign(number) * Number(`${whole}e${-places}`);
  return Math.sign(number) * (places < 0 ? whole * scale : whole / scale);
}
