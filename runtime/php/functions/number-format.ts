import { checkLength } from "../../limits.ts";
import { floatArg, intArg, stringArg } from "./arguments.ts";
import { fixedDigits } from "./decimal.ts";
import { powerOfTen, round, roundScaled } from "./round.ts";

/** PHP computes no more decimals than this, and pads with zeros. */
const MOST_DECIMALS = 318;

function grouped(whole: number, separator: string): string {
  let groups = "";
  let rest = whole;
  while (rest >= 1000) {
    const higher = Math.floor(rest / 1000);
    const group = rest - higher * 1000;
    groups = (group < 10 ? `${separator}00` : group < 100 ? `${separator}0` : separator) + group + groups;
    rest = higher;
  }
  return rest + groups;
}

/** For more digits than whole-number arithmetic holds. */
function formatLong(number: number, places: number, point: string, separator: string): string {
  if (!Number.isFinite(number)) return Number.isNaN(number) ? "nan" : "inf";
  checkLength(places);
  const size = Math.abs(round(number, places));
  const [whole = "", fraction = ""] = fixedDigits(size, Math.min(places, MOST_DECIMALS)).split(".");
  const groups = whole.replace(/\B(?=(\d{3})+$)/g, () => separator);
  return (number < 0 && size > 0 ? "-" : "") + groups + (places > 0 ? point + fraction.padEnd(places, "0") : "");
}

export function number_format(value: unknown, decimals: unknown = 0, point?: unknown, thousands?: unknown): string {
  const number = floatArg(value);
  const places = Math.max(intArg(decimals), 0);
  const pointText = stringArg(point ?? ".");
  const separator = stringArg(thousands ?? ",");
  const scale = powerOfTen(places);
  const size = Math.abs(number) * scale;
  if (!(size < 1e15) || places > 15) return formatLong(number, places, pointText, separator);
  const scaled = roundScaled(size);
  const whole = Math.floor(scaled / scale);
  const text = number < 0 && scaled > 0 ? `-${grouped(whole, separator)}` : grouped(whole, separator);
  if (places === 0) return text;
  const fraction = `${scaled - whole * scale}`;
  return text + pointText + (fraction.length === places ? fraction : fraction.padStart(places, "0"));
}
