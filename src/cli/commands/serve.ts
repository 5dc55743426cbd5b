import type { AddressInfo } from "node:net";
import { inspect } from "node:util";
import type { Command } from "commander";
import { TemplateError } from "../../../runtime/errors.ts";
import { reportError, type Whereabouts } from "../report.ts";
import { runCommand } from "../run.ts";
import { addSiteFlags, siteOptionsOf, wholeNumber } from "../site-flags.ts";
import type { TemplateFlags } from "../template-flags.ts";

interface ServeFlags extends TemplateFlags {
  readonly port: number;
  readonly host: string;
}

export function addServeCommand(program: Command): void {
  const command = program
    .command("serve")
    .description("serve a folder as a CATS site")
    .argument("<dir>", "the site's root")
    .option("--port <number>", "the port; 0 for any free one", wholeNumber(65535), 8080)
    .option("--host <address>", "the address to listen on; 0.0.0.0 opens the site to the network", "127.0.0.1");
  addSiteFlags(command).action(serve);
}

function serve(root: string, flags: ServeFlags): Promise<void> {
  const where = { root, encoding: flags.encoding };
  return runCommand(where, async () => {
    const [{ createServer }, { createSite }] = await Promise.all([import("node:http"), import("../../site/index.ts")]);
    const onError = (error: unknown, target: string): void => log(`500 for ${target}`, error, where);
    const server = createServer(createSite({ ...siteOptionsOf(root, flags), onError }).listener);
    await new Promise<void>((listening, failed) =>
      server.once("error", failed).listen(flags.port, flags.host, listening),
    );

    // A plug-in may fail after its request is over, in a timer or in a promise that nobody awaits.
    process.on("uncaughtException", (error) => log("a fault outside any request", error, where));
    // A log that nobody reads any more is no reason to stop, or to log.
    process.stderr.on("error", () => undefined);
    // Leaving through `exit` lets temporary files be removed.
    for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => process.exit(0));

    const { address, family, port } = server.address() as AddressInfo;
    process.stderr.write(`serving ${root} at http://${family === "IPv6" ? `[${address}]` : address}:${port}/\n`);
  });
}

function log(heading: string, error: unknown, where: Whereabouts): void {
  process.stderr.write(`${heading}\n`);
  if (error instanceof TemplateError) reportError(error, where);
  else process.stderr.write(`${inspect(error)}\n`);
}
