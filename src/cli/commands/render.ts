import { closeSync, openSync, writeSync } from "node:fs";
import type { Command } from "commander";
import { streamBytes } from "../../../runtime/bytes.ts";
import { isDocument } from "../../dialects/index.ts";
import { Loader } from "../../engine/loader.ts";
import { loadFrontEnd } from "../../engine/options.ts";
import { replaceFile } from "../../source/write.ts";
import { addDataFlags, type DataFlags, dataOf } from "../data-flags.ts";
import { checkDocumentOutput, keepInputs } from "../output.ts";
import { addProjectFlags, type ProjectFlags, runOnTemplate } from "../project-flags.ts";

interface RenderFlags extends ProjectFlags, DataFlags {
  readonly out?: string;
}

export function addRenderCommand(program: Command): void {
  const command = program
    .command("render")
    .description("render one template")
    .argument("<file>", "the template, or a cats.ini")
    .option("--out <file>", "write here, whole or not at all, instead of to standard output");
  addProjectFlags(addDataFlags(command)).action(render);
}

function render(file: string, flags: RenderFlags): Promise<void> {
  return runOnTemplate(file, flags, async (name, options, settingFiles) => {
    const { out } = flags;
    if (isDocument(name)) checkDocumentOutput(name, out);
    const [frontEnds, data] = await Promise.all([loadFrontEnd(name, options), dataOf(flags)]);
    const loader = new Loader(options, frontEnds);
    const { settings, bytes } = loader.file(name);
    const renderInto = (descriptor: number): void =>
      streamBytes(settings, bytes, data, (chunk) => writeAll(descriptor, chunk));
    if (out === undefined) return renderInto(1);
    replaceFile(out, (draft) => {
      const descriptor = openSync(draft, "w");
      try {
        renderInto(descriptor);
      } finally {
        closeSync(descriptor);
      }
      // Only now are the includes with computed names known.
      keepInputs(out, [flags.data, ...settingFiles, ...loader.dependencies]);
    });
  });
}

/** Blocks until a slow reader has taken the bytes, which keeps memory flat. */
function writeAll(descriptor: number, bytes: Uint8Array): void {
  for (let written = 0; written < bytes.length; ) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "EPIPE") process.exit(0);
      if (code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}
