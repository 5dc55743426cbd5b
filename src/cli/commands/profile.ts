import { resolve } from "node:path";
import { type Command, InvalidArgumentError } from "commander";
import { rootsOf } from "../../engine/options.ts";
import { writeWhole } from "../../source/write.ts";
import { addDataFlags, type DataFlags, dataOf } from "../data-flags.ts";
import { keepInputs } from "../output.ts";
import { addProjectFlags, type ProjectFlags, runOnTemplate } from "../project-flags.ts";

interface ProfileFlags extends ProjectFlags, DataFlags {
  readonly seconds: number;
  readonly top: number;
  /** `true` where the flag has no file. */
  readonly html?: string | true;
  readonly json?: string | true;
  readonly cpuprofile?: string | true;
}

function aboveZero(text: string): number {
  const value = Number(text);
  if (!(value > 0 && Number.isFinite(value))) throw new InvalidArgumentError("It must be a number above 0.");
  return value;
}

export function addProfileCommand(program: Command): void {
  const command = program
    .command("profile")
    .description("show which lines of a template take the time")
    .argument("<file>", "the template, or a cats.ini")
    .option("--html [file]", "also write a report with a heat map and a flame graph (default: profile.html)")
    .option("--json [file]", "print JSON in place of the table, or write it to a file")
    .option("--cpuprofile [file]", "also write V8's profile, for other tools (default: profile.cpuprofile)")
    .option("--seconds <n>", "how long to sample", aboveZero, 2)
    .option("--top <n>", "how many lines the table shows", aboveZero, 15);
  addProjectFlags(addDataFlags(command)).action(profileFile);
}

function profileFile(file: string, flags: ProfileFlags): Promise<void> {
  return runOnTemplate(file, flags, async (name, options, settingFiles) => {
    const { profileTemplate } = await import("../../profile/profile.ts");
    const data = await dataOf(flags, { inMemory: true });
    const { profile, sources, cpuProfile } = await profileTemplate(name, data, options, flags.seconds);
    const { formatProfile } = await import("../profile-text.ts");
    const json = `${JSON.stringify(profile, undefined, 2)}\n`;
    process.stdout.write(flags.json === true ? json : formatProfile(profile, Math.ceil(flags.top), options));

    const templates = rootsOf(options).flatMap((root) => [name, ...sources.keys()].map((read) => resolve(root, read)));
    const save = (path: string, contents: string): void => {
      keepInputs(path, [flags.data, ...settingFiles, ...templates]);
      writeWhole(path, contents);
      process.stderr.write(`wrote ${path}\n`);
    };
    if (typeof flags.json === "string") save(flags.json, json);
    if (flags.cpuprofile)
      save(flags.cpuprofile === true ? "profile.cpuprofile" : flags.cpuprofile, JSON.stringify(cpuProfile));
    if (flags.html) {
      const { reportPage } = await import("../../profile/html/page.ts");
      save(flags.html === true ? "profile.html" : flags.html, reportPage(profile, sources));
    }
  });
}
