import type { Syntax } from "./placeholders.ts";

export interface Database {
  readonly syntax: Syntax;
  query(text: string, values: (string | null)[]): Promise<unknown[]>;
  /** Whether the error says that a bound value does not fit its place. */
  isBadValue(error: unknown): boolean;
  close(): Promise<void>;
}
