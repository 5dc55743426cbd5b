import { fail } from "../errors.ts";
import { number_format, str_repeat } from "../php/functions/index.ts";
import { toInt, toNumber } from "../php/numbers.ts";
import { toText } from "../text.ts";
import type { NumberStyle } from "./locale.ts";

export function roman(input: unknown): string {
  const value = Math.max(0, toInt(input));
  const digitAt = (place: number, [one = "", five, ten]: string): string => {
    const digit = Math.floor(value / place) % 10;
    if (digit % 5 === 4) return one + (digit === 4 ? five : ten);
    return (digit >= 5 ? five : "") + one.repeat(digit % 5);
  };
  return str_repeat("M", Math.floor(value / 1000)) + digitAt(100, "CDM") + digitAt(10, "XLC") + digitAt(1, "IVX");
}

type Prefix = readonly [name: string, symbol: string, power: number];

const UNITS: Readonly<Record<string, string>> = {
  meter: "m",
  gram: "g",
  second: "s",
  ampere: "A",
  kelvin: "K",
  mole: "mol",
  candela: "cd",
  byte: "B",
  bit: "b",
};

/** Largest first. */
const DECIMAL: readonly Prefix[] = [
  ["yotta", "Y", 24],
  ["zetta", "Z", 21],
  ["exa", "E", 18],
  ["peta", "P", 15],
  ["tera", "T", 12],
  ["giga", "G", 9],
  ["mega", "M", 6],
  ["kilo", "k", 3],
  ["hecto", "h", 2],
  ["deca", "da", 1],
  ["deci", "d", -1],
  ["centi", "c", -2],
  ["milli", "m", -3],
  ["micro", "µ", -6],
  ["nano", "n", -9],
  ["pico", "p", -12],
  ["femto", "f", -15],
  ["atto", "a", -18],
  ["zepto", "z", -21],
  ["yocto", "y", -24],
];
const BINARY: readonly Prefix[] = [
  ["exbi", "Ei", 60],
  ["pebi", "Pi", 50],
  ["tebi", "Ti", 40],
  ["gibi", "Gi", 30],
  ["mebi", "Mi", 20],
  ["kibi", "Ki", 10],
];

type Scale = readonly [symbol: string, factor: number];

const decimalScale = ([, symbol, power]: Prefix): Scale => [symbol, Number(`1e${power}`)];
const binaryScale = ([, symbol, power]: Prefix): Scale => [symbol, 2 ** power];

/** Undefined where the value is too small for any prefix. */
function scaleFor(prefix: string, value: number): Scale | undefined {
  const fits = ([, factor]: Scale): boolean => factor > 1 && value >= factor;
  if (prefix === "decimal") return DECIMAL.map(decimalScale).find(fits);
  if (prefix === "binary") {
    // Powers of 1024 under the decimal letters: 1 kB.
    const [symbol, factor] = BINARY.map(binaryScale).find(fits) ?? [];
    return symbol && factor ? [symbol === "Ki" ? "k" : symbol.charAt(0), factor] : undefined;
  }
  if (prefix === "none") return ["", 1];
  const named = ([name]: Prefix): boolean => name === prefix;
  const [scale] = [...DECIMAL.filter(named).map(decimalScale), ...BINARY.filter(named).map(binaryScale)];
  return (
    scale ??
    fail("bad-argument", `si has no prefix "${prefix}"`, "use auto, binary, decimal, none, or one such as kilo")
  );
}

export function si(
  input: unknown,
  numbers: NumberStyle,
  unit: unknown,
  prefix: unknown = "auto",
  ...format: unknown[]
): string {
  const name = toText(unit);
  const symbol = Object.hasOwn(UNITS, name) ? UNITS[name] : "";
  const automatic = name === "byte" || name === "bit" ? "binary" : "decimal";
  const chosen = toText(prefix) === "auto" ? automatic : toText(prefix);
  const value = input === "" ? 0 : toNumber(input);
  const scale = scaleFor(chosen, value);
  if (!scale) return `${toText(input)} ${symbol}`;
  const [digits, point, thousands] = format.map((given) => (given === false ? undefined : given));
  const places = digits ?? (chosen === "none" ? 0 : numbers.digits);
  return `${number_format(value / scale[1], places, point ?? numbers.point, thousands ?? numbers.thousands)} ${scale[0]}${symbol}`;
}
