import { Refusal } from "./exchange.ts";

/** What a request names. */
export interface Address {
  /** Under the root, decoded and without a slash at either end; "." for the root. */
  readonly name: string;
  /** Whether only a folder's page will do. */
  readonly isPage: boolean;
  readonly query: ReadonlyMap<string, string>;
}

const SCRIPT = "/cats.php";

export function splitTarget(target: string): [path: string, query: string] {
  const mark = target.indexOf("?");
  return mark < 0 ? [target, ""] : [target.slice(0, mark), target.slice(mark + 1)];
}

/** Undefined where no file can have the path: with an empty step, or a separator that was encoded. */
export function parseAddress(target: string): Address | undefined {
  const [path, search] = splitTarget(target);
  const query = new Map(new URLSearchParams(search));
  if (path === SCRIPT) {
    const steps = (query.get("dir") ?? "").split("/").filter(Boolean);
    query.delete("dir");
    return { name: steps.join("/") || ".", isPage: true, query };
  }
  if (!path.startsWith("/") || /\/\/|%2f/i.test(path)) return undefined;
  try {
    return { name: decodeURIComponent(path).replace(/^\/|\/$/g, "") || ".", isPage: path.endsWith("/"), query };
  } catch {
    throw new Refusal(400, "The path has a % that does not start a UTF-8 character.");
  }
}

/** The path at which a file or folder is served. It is safe in an attribute and as the value of a parameter. */
export function urlOf(name: string, isFolder = false): string {
  if (name === ".") return "/";
  const encode = (step: string): string =>
    encodeURIComponent(step).replace(/['()]/g, (character) => `%${character.charCodeAt(0).toString(16)}`);
  return `/${name.split("/").map(encode).join("/")}${isFolder ? "/" : ""}`;
}
