import type { Contender } from "./measure.ts";
import { type Files, ours, type PageOptions } from "./ours.ts";
import { type Row, TOKENS, tableRows } from "./pages.ts";
import { staticPeers, tablePeers } from "./peers.ts";
import { comparePage } from "./report.ts";

/** A language's spelling of the standard pages. The first of each set of files is the entry. */
export interface StandardPages {
  readonly language: string;
  readonly options: PageOptions;
  readonly table: Files;
  readonly rowCounts?: readonly number[];
  /** `{ rows }` by default. */
  readonly tableData?: (rows: Row[]) => unknown;
  readonly mostlyStatic: Files;
  /** The tokens themselves by default. */
  readonly staticData?: (tokens: typeof TOKENS) => unknown;
  /** Further engines for the same files, such as the original. */
  readonly rivals?: (files: Files, data: unknown) => Contender[] | Promise<Contender[]>;
}

/** The 20-row table, the 1,000-row table and the mostly static page, against every JavaScript peer. */
export async function compareStandardPages(pages: StandardPages): Promise<void> {
  const compare = async (title: string, files: Files, data: unknown, peers: Contender[]): Promise<void> => {
    const rivals = (await pages.rivals?.(files, data)) ?? [];
    await comparePage(pages.language, title, [...(await ours(files, pages.options, data)), ...peers, ...rivals]);
  };
  for (const count of pages.rowCounts ?? [20, 1000]) {
    const rows = tableRows(count);
    await compare(
      `${count.toLocaleString("en")} rows`,
      pages.table,
      pages.tableData?.(rows) ?? { rows },
      tablePeers(rows),
    );
  }
  await compare("mostly static", pages.mostlyStatic, pages.staticData?.(TOKENS) ?? TOKENS, staticPeers());
}
