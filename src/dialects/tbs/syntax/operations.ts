import { behead, headOf, splitPhrase } from "./phrase.ts";
import { type Phrase, parameterOf, spell, type Tag } from "./tag.ts";

/** One entry of `ope`. */
export interface OperationCall {
  readonly text: string;
  /** Up to the first colon. */
  readonly name: string;
  readonly argument: Phrase;
}

export function operationsOf(tag: Tag): OperationCall[] {
  const parameter = parameterOf(tag, "ope");
  return (parameter ? splitPhrase(parameter.value, ",") : []).map((entry) => {
    const [head = "", name = ""] = /^([^:]*):?/.exec(headOf(entry)) ?? [];
    return { text: spell(entry), name, argument: behead(entry, head.length) };
  });
}
