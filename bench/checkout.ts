import { existsSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";

export const THIS_CHECKOUT: string = resolve(import.meta.dirname, "..");

/** Reads the value of `--against`. A package manager runs scripts elsewhere, and says where it was called. */
export function readCheckout(given: string | undefined): string | undefined {
  if (given === undefined) return undefined;
  const folder = resolve(process.env.INIT_CWD ?? "", given);
  if (existsSync(join(folder, "bench/node_modules/@loadgate/core/dist"))) return realpathSync(folder);
  throw new Error(`--against takes a checkout of Loadgate that is installed and built; received "${given}".`);
}

/** The URL of one of Loadgate's entry points in a checkout. */
export function entryIn(checkout: string, specifier: string): string {
  return pathToFileURL(createRequire(join(checkout, "bench/package.json")).resolve(specifier)).href;
}
