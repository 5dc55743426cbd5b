import { TemplateError } from "../../runtime/errors.ts";
import { reportError, type Whereabouts } from "./report.ts";

/** Runs a command's work. Exit status 1 is for a fault in a template, data or file, and 2 for a wrong call. */
export async function runCommand(where: Whereabouts, work: () => Promise<void> | void): Promise<void> {
  try {
    await work();
  } catch (error) {
    process.exitCode = error instanceof TemplateError && error.code === "bad-option" ? 2 : 1;
    if (error instanceof TemplateError) reportError(error, where);
    else if (error instanceof Error && "syscall" in error) process.stderr.write(`error: ${error.message}\n`);
    else throw error;
  }
}
