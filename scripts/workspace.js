// JavaScript, because an install from git runs it on the user's Node, which may not strip types.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/**
 * @typedef {{ types: string, default: string }} Target
 *
 * @typedef {object} Manifest
 * @property {string} name
 * @property {string} version
 * @property {{ node?: string }} [engines]
 * @property {Record<string, Target | string>} exports
 * @property {Record<string, Record<string, string>>} [imports]
 * @property {Record<string, string>} [scripts]
 * @property {Record<string, string>} [dependencies]
 * @property {Record<string, string>} [peerDependencies]
 * @property {Record<string, { optional?: boolean }>} [peerDependenciesMeta]
 * @property {Record<string, string>} [devDependencies]
 *
 * @typedef {object} Entry
 * @property {string} path What follows `@loadgate/` or `loadgate/`, such as `core/http`.
 * @property {Target} target
 *
 * @typedef {object} Package
 * @property {string} name Without the scope.
 * @property {string} folder
 * @property {Manifest} manifest
 * @property {Entry[]} entries
 */

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

/**
 * @param {string} folder
 * @returns {Manifest}
 */
export function readManifest(folder) {
  return JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
}

/**
 * Every published package, with its entry points.
 * @param {string} [root]
 * @returns {Package[]}
 */
export function readPackages(root = ROOT) {
  return readdirSync(join(root, "packages"))
    .sort()
    .map((child) => join(root, "packages", child))
    .filter((folder) => existsSync(join(folder, "package.json")))
    .map((folder) => {
      const manifest = readManifest(folder);
      const name = manifest.name.replace("@loadgate/", "");
      const entries = Object.entries(manifest.exports).flatMap(([subpath, target]) =>
        typeof target === "string" ? [] : [{ path: name + subpath.slice(1), target }],
      );
      return { name, folder, manifest, entries };
    });
}
