import { isArray, sizeOf } from "../collections.ts";
import { fail } from "../errors.ts";
import { member } from "../member.ts";

// A cycle is two locals of the template: its values and its position.

function lengthOf(values: unknown): number {
  const length = Array.isArray(values) ? values.length : isArray(values) ? sizeOf(values) : 0;
  return length || fail("type", "a cycle needs an array that is not empty");
}

/** The position serves as a key, so a cycle over an array with other keys gives null. */
export function cycleValue(values: unknown, position: number): unknown {
  lengthOf(values);
  return Array.isArray(values) ? values[position] : member(values, position);
}

export function moveCycle(values: unknown, position: number, step: number): number {
  const length = lengthOf(values);
  return (position + step + length) % length;
}
