import type { Operator } from "./where.ts";

export type QueryWords = Readonly<
  Record<
    Operator | "and" | "or" | "title" | "join" | "column" | "operator" | "value" | "search" | "more" | "fewer",
    string
  >
>;

export const LANGUAGES = {
  en: {
    title: "Search for",
    join: "Join",
    column: "Column",
    operator: "Comparison",
    value: "Value",
    and: "and",
    or: "or",
    like: "contains",
    "=": "is",
    "<>": "is not",
    "<": "is less than",
    "<=": "is at most",
    ">": "is greater than",
    ">=": "is at least",
    search: "Search",
    more: "More",
    fewer: "Fewer",
  },
  de: {
    title: "Suchen nach",
    join: "Verknüpfung",
    column: "Spalte",
    operator: "Vergleich",
    value: "Wert",
    and: "und",
    or: "oder",
    like: "enthält",
    "=": "ist",
    "<>": "ist nicht",
    "<": "ist kleiner als",
    "<=": "ist höchstens",
    ">": "ist größer als",
    ">=": "ist mindestens",
    search: "Suchen",
    more: "Mehr",
    fewer: "Weniger",
  },
} as const satisfies Record<string, QueryWords>;
