import { resolve } from "node:path";
import type { RenderOptions } from "../../runtime/template.ts";
import { raw } from "../../runtime/text.ts";
import { nameUnder } from "../build/project.ts";
import { createEngine, type Engine } from "../engine/engine.ts";
import type { EngineOptions } from "../engine/loader.ts";
import { resolveOptions } from "../engine/options.ts";

/** `app.locals`, `res.locals` and the data of `res.render`, as Express merges them. */
export type Locals = Readonly<Record<string, unknown>>;

export interface ViewOptions extends EngineOptions {
  /**
   * A template that is rendered around each view, and prints it as `body`. A function chooses it for each view, or
   * none. It is not read from the data, so a request that ends up there cannot pick a file.
   */
  readonly layout?: string | ((view: string, locals: Locals) => string | undefined) | undefined;
  /** What differs from request to request, such as a time zone or a translator. */
  readonly renderOptions?: ((locals: Locals) => RenderOptions) | undefined;
}

export type ViewEngine = (path: string, locals: object, done: (error: unknown, page?: string) => void) => void;

/** Marks a render whose caller takes bytes. Its value cannot come from a request. */
const BYTES_KEY = "_ninelivesBytes";
const WANTS_BYTES = Symbol("bytes");

/** A view engine: `app.engine("tpl", ninelives())`. The root is Express's `views` unless one is given. */
export default function ninelives({ layout, renderOptions, ...options }: ViewOptions = {}): ViewEngine {
  resolveOptions(options);
  const engines = new Map<string, Engine>();
  const engineFor = (root: readonly string[], checkChanges: boolean): Engine => {
    const key = JSON.stringify([root, checkChanges]);
    const engine = engines.get(key) ?? createEngine({ ...options, root, checkChanges });
    engines.set(key, engine);
    return engine;
  };

  const render = (views: string | readonly string[], path: string, merged: Locals): string | Buffer => {
    const { _locals, [BYTES_KEY]: form, ...locals } = merged;
    const roots = [options.root ?? views].flat().map((root) => resolve(root));
    const engine = engineFor(roots, options.checkChanges ?? locals.cache !== true);
    const view = nameUnder(roots, path) ?? path;
    const perRequest = renderOptions?.(locals);
    const frame = typeof layout === "function" ? layout(view, locals) : layout;
    const data = frame === undefined ? locals : { ...locals, body: raw(engine.render(view, locals, perRequest)) };
    if (form !== WANTS_BYTES) return engine.render(frame ?? view, data, perRequest);
    const { buffer, byteOffset, length } = engine.renderBytes(frame ?? view, data, perRequest);
    return Buffer.from(buffer, byteOffset, length);
  };

  // Express calls this as a method of its view. The root comes from there, since the data can replace `settings`.
  return function (this: { root?: string | string[] } | undefined, path, locals, done): void {
    let page: string | Buffer;
    try {
      page = render(this?.root ?? ".", path, locals as Locals);
    } catch (error) {
      done(error);
      return;
    }
    // Only `sendBytes` is ever handed a buffer.
    done(null, page as string);
  };
}

/** The part of Express's response that `sendBytes` uses. */
interface ViewResponse {
  render(view: string, locals?: object, done?: (error: Error, page: string) => void): void;
  get(header: string): unknown;
  type(type: string): unknown;
  send(body: unknown): unknown;
  readonly req: { next?: ((error: Error) => void) | undefined };
}

/** Middleware under which `res.render` sends bytes, and no string of the page is made. A callback still gets a string. */
export function sendBytes(_request: unknown, response: ViewResponse, next: () => void): void {
  const render = response.render.bind(response);
  response.render = (view, locals, done): void => {
    if (done || typeof locals === "function") {
      render(view, locals, done);
      return;
    }
    render(view, { ...locals, [BYTES_KEY]: WANTS_BYTES }, (error, page) => {
      if (error) return response.req.next?.(error);
      // What Express does for a string: HTML unless told otherwise, and in UTF-8.
      const type = String(response.get("Content-Type") ?? "text/html").replace(/;\s*charset=[^;]*/i, "");
      response.type(`${type}; charset=utf-8`);
      response.send(page);
    });
  };
  next();
}
