/** "peer" is another JavaScript engine; "reference" is shown but is nobody's rival. */
export type Role = "bytes" | "string" | "interpreter" | "class" | "peer" | "php" | "reference";

export interface Contender {
  readonly name: string;
  readonly role: Role;
  page(): Promise<Uint8Array>;
  /** Milliseconds for that many renders. */
  time(renders: number): Promise<number>;
  /** For a contender in this process. */
  readonly render?: () => string | Uint8Array;
  close?(): void;
}

export interface Timing {
  readonly name: string;
  readonly role: Role;
  readonly microseconds: number;
}

const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 121);
const WARM_UP_MS = 250;
const SLICE_MS = 4;

/** A string has not done the work until it is UTF-8, so its encoding is timed too. */
export function contender(name: string, role: Role, render: () => string | Uint8Array): Contender {
  const page = (): Uint8Array => {
    const result = render();
    return typeof result === "string" ? Buffer.from(result) : result;
  };
  return {
    name,
    role,
    render,
    page: async (): Promise<Uint8Array> => page(),
    time: async (renders: number): Promise<number> => {
      let bytes = 0;
      const started = performance.now();
      for (let turn = 0; turn < renders; turn++) bytes += page().length;
      if (bytes === 0) throw new Error(`${name} rendered nothing`);
      return performance.now() - started;
    },
  };
}

export function median(values: readonly number[]): number {
  return values.toSorted((left, right) => left - right)[values.length >> 1] ?? Number.NaN;
}

/** Not the median, which would leave out the slices that collect garbage. */
function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

async function rendersPerSlice(subject: Contender): Promise<number> {
  let renders = 1;
  for (let spent = 0; spent < WARM_UP_MS; ) {
    const elapsed = await subject.time(renders);
    spent += elapsed;
    renders = Math.max(1, Math.min(renders * 4, Math.round((renders * SLICE_MS) / elapsed)));
  }
  return renders;
}

/** The contenders take turns in short slices, so that a machine whose speed drifts slows them all alike. */
export async function measure(contenders: readonly Contender[]): Promise<Timing[]> {
  const runs: { subject: Contender; renders: number; samples: number[] }[] = [];
  for (const subject of contenders) runs.push({ subject, renders: await rendersPerSlice(subject), samples: [] });
  for (let round = 0; round < ROUNDS; round++) {
    // The order changes, so that nobody always inherits the same neighbour's garbage and cold caches.
    const shuffled = runs.map((run) => ({ run, place: Math.random() })).sort((left, right) => left.place - right.place);
    for (const { subject, renders, samples } of shuffled.map(({ run }) => run)) {
      samples.push((1000 * (await subject.time(renders))) / renders);
    }
  }
  return runs.map(({ subject: { name, role }, samples }) => ({ name, role, microseconds: mean(samples) }));
}
