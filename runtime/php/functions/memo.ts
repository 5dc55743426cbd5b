const MOST_ENTRIES = 256;
const LONGEST_KEY = 4096;

/** Remembers what `parse` made of recent formats and patterns. Bounded, since they may come from the data. */
export function memoized<Parsed>(parse: (source: string) => Parsed): (source: string) => Parsed {
  const known = new Map<string, Parsed>();
  return (source: string): Parsed => {
    let parsed = known.get(source);
    if (parsed !== undefined) return parsed;
    parsed = parse(source);
    if (known.size >= MOST_ENTRIES) known.clear();
    if (source.length <= LONGEST_KEY) known.set(source, parsed);
    return parsed;
  };
}
