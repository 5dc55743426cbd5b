import type { Profiler } from "node:inspector";
import { fail } from "../../runtime/errors.ts";
import { isDocument } from "../dialects/index.ts";
import { createEngine } from "../engine/engine.ts";
import type { EngineOptions } from "../engine/loader.ts";
import { attribute, GARBAGE_COLLECTION } from "./attribute.ts";
import { countTags } from "./count.ts";
import { mapCpuProfile } from "./cpu-profile.ts";
import type { Profile } from "./model.ts";
import { record } from "./sample.ts";
import { flameOf, linesOf } from "./summarize.ts";
import { timeForms } from "./time.ts";

export interface ProfileRun {
  readonly profile: Profile;
  /** The text of each file that has a line in the profile, by its name. */
  readonly sources: ReadonlyMap<string, string>;
  readonly cpuProfile: Profiler.Profile;
}

/** Samples for `seconds`, then counts in a second run and times in a third, so that none disturbs another. The data is read many times. */
export async function profileTemplate(
  name: string,
  data: unknown,
  engineOptions: EngineOptions,
  seconds: number,
): Promise<ProfileRun> {
  if (isDocument(name)) fail("unsupported", "a profile charges time to lines, and an Office document has none");
  const options: EngineOptions = { ...engineOptions, checkChanges: false };
  // Any fault shows here, with the stack that a plain render gives.
  const outputBytes = createEngine(options).renderBytes(name, data).length;

  const recording = await record(name, data, options, seconds);
  const counts = countTags(name, data, options);
  const microseconds = timeForms(name, data, options, seconds / 2);

  const charges = attribute(recording);
  const sum = (some: typeof charges): number => some.reduce((total, { samples }) => total + samples, 0);
  const samples = sum(charges);
  const total = Math.max(samples, 1);
  const garbage = sum(charges.filter(({ frames }) => frames[0] === GARBAGE_COLLECTION));
  const untagged = sum(charges.filter(({ tag }) => !tag));
  const spans = [...counts.map(({ span }) => span), ...charges.flatMap(({ tag }) => tag ?? [])];
  return {
    profile: {
      template: name,
      outputBytes,
      renders: recording.renders,
      samples,
      lines: linesOf(charges, counts, total),
      outside: { garbageCollection: garbage / total, other: (untagged - garbage) / total },
      microseconds,
      flame: flameOf(charges, total),
    },
    sources: new Map(spans.map(({ source }) => [source.name, source.text])),
    cpuProfile: mapCpuProfile(recording),
  };
}
