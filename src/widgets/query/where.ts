export const OPERATORS = ["like", "=", "<>", "<", "<=", ">", ">="] as const;

export type Operator = (typeof OPERATORS)[number];

export interface Condition {
  /** How it is joined to the condition before it. */
  readonly join: "and" | "or";
  readonly column: string;
  readonly operator: Operator;
  readonly value: string;
}

/** `sql` is in brackets, so that `AND` can narrow it. What the user typed is only in `parameters`. */
export interface Where {
  readonly sql: string;
  readonly parameters: string[];
}

interface Syntax {
  readonly quote: string;
  readonly placeholder: (number: number) => string;
  readonly like: (column: string) => string;
}

// SQLite would read an unknown name in double quotes as text.
const BACKTICKS: Syntax = { quote: "`", placeholder: () => "?", like: (column) => `${column} LIKE` };

export const DATABASES = {
  sqlite: BACKTICKS,
  mysql: BACKTICKS,
  // Like the others, this searches numbers too and ignores case.
  postgresql: { quote: '"', placeholder: (number) => `$${number}`, like: (column) => `CAST(${column} AS TEXT) ILIKE` },
} as const satisfies Record<string, Syntax>;

export function whereOf(conditions: readonly Condition[], { quote, placeholder, like }: Syntax): Where {
  const quoted = (name: string): string => `${quote}${name.replaceAll(quote, quote + quote)}${quote}`;
  const terms = conditions.map(({ join, column, operator }, index) => {
    const name = column.split(".").map(quoted).join(".");
    const slot = placeholder(index + 1);
    const term = operator === "like" ? `${like(name)} ${slot} ESCAPE '!'` : `${name} ${operator} ${slot}`;
    return index === 0 ? term : `${join.toUpperCase()} ${term}`;
  });
  return {
    sql: `(${terms.join(" ")})`,
    parameters: conditions.map(({ operator, value }) =>
      operator === "like" ? `%${value.replace(/[!%_]/g, "!$&")}%` : value,
    ),
  };
}
