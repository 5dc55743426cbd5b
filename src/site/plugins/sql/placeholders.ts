/** SQL for a driver, and the parameters whose values it binds, in order. */
export interface Statement {
  readonly text: string;
  readonly names: readonly string[];
}

/** How a database writes SQL. */
export interface Syntax {
  /** Quoted text, quoted names and comments, in which a colon is only a colon. */
  readonly opaque: readonly RegExp[];
  /** The placeholder of that number, from 1. */
  placeholder(number: number): string;
}

const STANDARD: readonly RegExp[] = [/'[^']*'/, /"[^"]*"/, /--.*/, /\/\*[\s\S]*?\*\//];

export const SQLITE: Syntax = { opaque: [...STANDARD, /`[^`]*`/, /\[[^\]]*\]/], placeholder: () => "?" };

export const POSTGRES: Syntax = {
  opaque: [/\b[eE]'(?:[^'\\]|\\.|'')*'/, /\$(?<tag>[A-Za-z_]\w*|)\$[\s\S]*?\$\k<tag>\$/, ...STANDARD],
  placeholder: (number) => `$${number}`,
};

export const MYSQL: Syntax = {
  opaque: [/'(?:[^'\\]|\\.)*'/, /"(?:[^"\\]|\\.)*"/, /`[^`]*`/, /(?:--\s|#).*/, /\/\*[\s\S]*?\*\//],
  placeholder: () => "?",
};

/** Turns each `:name` into a placeholder. No value ever becomes part of the text. */
export function bindNames(sql: string, { opaque, placeholder }: Syntax): Statement {
  const pattern = new RegExp([/(?<![:\w]):([A-Za-z_]\w*)/, ...opaque].map(({ source }) => source).join("|"), "g");
  const names: string[] = [];
  const text = sql.replace(pattern, (whole, name?: string) => (name ? placeholder(names.push(name)) : whole));
  return { text, names };
}
