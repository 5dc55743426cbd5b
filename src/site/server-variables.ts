import manifest from "../../package.json" with { type: "json" };
import type { Configuration } from "../dialects/cats/configuration.ts";
import { splitTarget } from "./address.ts";
import type { Visit } from "./exchange.ts";
import { isYes } from "./parameters.ts";

type Variable = (visit: Visit) => string | number | undefined;

const path: Variable = ({ target }) => splitTarget(target)[0];
const hostOf = (visit: Visit): string[] => /^(.*?)(?::(\d+))?$/s.exec(visit.header("host") ?? "")?.slice(1) ?? [];

const HEADERS: readonly string[] = ["host", "user-agent", "referer", "accept", "accept-language"];

/** PHP's names. Those that would show a path of the server or a visitor's credentials are left out. */
const VARIABLES: ReadonlyMap<string, Variable> = new Map<string, Variable>([
  ...HEADERS.map((name): [string, Variable] => [
    `HTTP_${name.toUpperCase().replaceAll("-", "_")}`,
    (visit) => visit.header(name),
  ]),
  ["HTTPS", ({ secure }) => (secure ? "on" : "")],
  ["PHP_SELF", path],
  ["QUERY_STRING", ({ target }) => splitTarget(target)[1]],
  ["REMOTE_ADDR", ({ client }) => client?.remoteAddress],
  ["REMOTE_PORT", ({ client }) => client?.remotePort],
  ["REQUEST_METHOD", ({ method }) => method],
  ["REQUEST_SCHEME", ({ secure }) => (secure ? "https" : "http")],
  ["REQUEST_TIME", () => Math.floor(Date.now() / 1000)],
  ["REQUEST_URI", ({ target }) => target],
  ["SCRIPT_NAME", path],
  ["SERVER_NAME", (visit) => hostOf(visit)[0]],
  ["SERVER_PORT", (visit) => hostOf(visit)[1] ?? (visit.secure ? 443 : 80)],
  ["SERVER_SOFTWARE", () => `${manifest.name}/${manifest.version}`],
]);

export function isServerVariable(word: string, configuration: Configuration): boolean {
  return VARIABLES.has(word) || configuration.get("env")?.has(word) === true;
}

/** Under `[env]`, `WORD=VARIABLE` exposes one environment variable, and `WORD=y` the one of that name. */
export function serverVariables(visit: Visit, configuration: Configuration): Map<string, string | number> {
  const variables = new Map(Array.from(VARIABLES, ([name, read]) => [name, read(visit) ?? ""]));
  for (const [word, { value }] of configuration.get("env") ?? []) {
    variables.set(word, environmentVariable(value === "" || isYes(value) ? word : value) ?? "");
  }
  return variables;
}

export function environmentVariable(name: string): string | undefined {
  return Object.hasOwn(process.env, name) ? process.env[name] : undefined;
}
