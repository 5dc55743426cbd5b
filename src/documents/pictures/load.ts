import { fail } from "../../../runtime/errors.ts";
import { type Image, imageOf } from "./image.ts";

/** Folders that pictures are read from and cannot leave, or a function that gives the picture of a name. */
export type PictureSource = string | readonly string[] | ((name: string) => Uint8Array | undefined);

/** Node's modules are asked for here, rather than imported, so that a document's module also bundles for a browser. */
function readUnder(roots: readonly string[], name: string): Uint8Array | undefined {
  const hint = "give the picture's bytes as the value, or set context.pictures";
  if (!globalThis.process?.getBuiltinModule) fail("not-found", `there are no files to read "${name}" from`, hint);
  const { existsSync, readFileSync, realpathSync, statSync } = process.getBuiltinModule("node:fs");
  const { resolve, sep } = process.getBuiltinModule("node:path");
  const isInside = (folder: string, path: string): boolean =>
    (path + sep).startsWith(folder.endsWith(sep) ? folder : folder + sep);
  const present = roots.filter((root) => existsSync(root));
  if (present.length === 0) fail("not-found", `the folder of the pictures is missing: ${roots.join(", ")}`, hint);
  const allowed = present.filter((root) => {
    const path = resolve(root, name);
    return isInside(resolve(root), path) && (!existsSync(path) || isInside(realpathSync(root), realpathSync(path)));
  });
  if (allowed.length === 0) {
    fail("outside-root", `the picture "${name}" is outside the root`, "move the file, or choose a wider root");
  }
  const path = allowed.map((root) => resolve(root, name)).find((file) => existsSync(file) && statSync(file).isFile());
  try {
    return path === undefined ? undefined : readFileSync(path);
  } catch (error) {
    return fail("not-found", `cannot read the picture "${name}" (${(error as NodeJS.ErrnoException).code})`);
  }
}

/** Undefined where there is no file of that name. */
export function loadImage(picture: string | Uint8Array, source: PictureSource): Image | undefined {
  const read =
    typeof source === "function" ? source : (name: string): Uint8Array | undefined => readUnder([source].flat(), name);
  const bytes = typeof picture === "string" ? read(picture) : picture;
  const what = typeof picture === "string" ? `"${picture}"` : "the value";
  return (
    bytes &&
    (imageOf(bytes) ??
      fail("bad-data", `${what} is not a picture`, "use PNG, JPEG, GIF, BMP, WebP, TIFF, EMF, WMF or SVG"))
  );
}
