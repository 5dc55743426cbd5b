import { chmodSync, constants, copyFileSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import sqlite from "node-sqlite3-wasm";
import { TemplateError } from "../../../../runtime/errors.ts";
import { Stamps } from "../../freshness.ts";
import type { Database } from "./database.ts";
import { SQLITE } from "./placeholders.ts";

// The WebAssembly driver locks with a folder beside the database, which other programs do not heed and a read-only
// site does not allow. So queries run on a private copy, which is taken again when the original changes.

const PARTS: readonly string[] = ["", "-wal", "-journal"];
const ATTEMPTS = 5;

interface Snapshot {
  readonly database: sqlite.Database;
  readonly original: Stamps;
}

export function openSqlite(path: string): Database {
  const folder = mkdtempSync(join(tmpdir(), "ninelives-sqlite-"));
  const copy = join(folder, "copy");
  const remove = (): void => rmSync(folder, { recursive: true, force: true });
  process.on("exit", remove);
  let snapshot: Snapshot | undefined;
  const drop = (): void => {
    snapshot?.database.close();
    snapshot = undefined;
  };
  return {
    syntax: SQLITE,
    query: async (text, values) => {
      if (!snapshot?.original.isFresh()) drop();
      snapshot ??= takeSnapshot(path, copy);
      return snapshot.database.all(text, values);
    },
    isBadValue: (error) => error instanceof Error && error.message === "datatype mismatch",
    close: async () => {
      drop();
      remove();
      process.off("exit", remove);
    },
  };
}

function takeSnapshot(path: string, copy: string): Snapshot {
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const original = new Stamps();
    const parts = PARTS.filter((part) => original.note(path + part));
    for (const part of PARTS) rmSync(copy + part, { force: true });
    try {
      for (const part of parts) {
        copyFileSync(path + part, copy + part, constants.COPYFILE_FICLONE);
        chmodSync(copy + part, 0o600);
      }
    } catch (error) {
      if (original.isUnchanged()) throw error;
    }
    if (!original.isUnchanged()) continue;
    // The copy is writable so that SQLite can apply its journal. Without shared memory, a WAL needs an exclusive lock.
    const database = new sqlite.Database(copy, { fileMustExist: true });
    try {
      database.exec("pragma locking_mode = exclusive; pragma query_only = on");
      return { database, original };
    } catch (error) {
      database.close();
      throw error;
    }
  }
  throw new TemplateError("bad-data", "the database is written to so often that it cannot be copied");
}
