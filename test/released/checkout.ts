import { createRequire } from "node:module";
import { resolve } from "node:path";

/** The file behind a public entry point, such as `@loadgate/core/store`, in a built checkout. */
export function entryIn(checkout: string, specifier: string): string {
  return createRequire(resolve(checkout, "test/package.json")).resolve(specifier);
}
