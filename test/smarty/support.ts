import { createEngine, type EngineOptions, type RenderOptions } from "ninelives";
import { expect } from "vitest";

/** Renders template text on both back ends, which must agree. */
export function smarty(source: string, data: unknown = {}, options: EngineOptions = {}, call?: RenderOptions): string {
  const [interpreted, compiled] = (["interpret", "compile"] as const).map((backend) =>
    createEngine({ dialect: "smarty", root: import.meta.dirname, backend, ...options }).renderString(
      source,
      data,
      call,
    ),
  );
  expect(compiled).toBe(interpreted);
  return compiled;
}
