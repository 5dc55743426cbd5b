import { createHash } from "node:crypto";
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import type { CacheStore } from "../../runtime/cache/store.ts";
import { statOf } from "../source/root.ts";
import { writeWhole } from "../source/write.ts";

const ENDING = ".cache";
const digest = (text: string): string => createHash("sha256").update(text).digest("hex");

/** A file is a line with the digest of the rest, then the key and the value as JSON. */
function readPair(path: string): [key: string, value: string] | undefined {
  try {
    const text = readFileSync(path, "utf8");
    const body = text.slice(text.indexOf("\n") + 1);
    return text.startsWith(`${digest(body)}\n`) ? JSON.parse(body) : undefined;
  } catch {
    return undefined;
  }
}

/** Keeps cached output in a folder that processes may share. Entries are written atomically; a damaged one is a miss. */
export function fileStore(directory: string): CacheStore {
  const folder = resolve(directory);
  const pathOf = (key: string): string => join(folder, digest(key) + ENDING);
  return {
    get: (key) => readPair(pathOf(key))?.[1],
    set: (key, value) => {
      const body = JSON.stringify([key, value]);
      writeWhole(pathOf(key), `${digest(body)}\n${body}`);
    },
    delete: (key) => rmSync(pathOf(key), { force: true }),
    keys: () =>
      (statOf(folder) ? readdirSync(folder) : [])
        .filter((name) => name.endsWith(ENDING))
        .flatMap((name) => readPair(join(folder, name))?.[0] ?? []),
  };
}
