// Shows surfaces to the compiler as folders inside the packages, where imports of the frameworks resolve.
// Nothing is written to disk.
import { dirname, join, resolve } from "node:path";
import { type FileSystemCallbacks, serverFS } from "typescript/fs";
import { ROOT } from "../workspace.js";
import type { Surface } from "./surface.ts";

export type Side = "released" | "current";

/** `file` is a path in packages/, such as `core/dist/index.d.ts`. */
export function mountedPath(side: Side, file: string): string {
  return join(ROOT, "packages", file.replace("/", `/.${side}/`));
}

export function isMounted(file: string): boolean {
  return /[\\/]\.(released|current)[\\/]/.test(file);
}

/** The mounted declaration file of an entry point, such as `@loadgate/core/http`. */
export function mountedEntry(side: Side, { packages }: Surface, specifier: string): string | undefined {
  const [, name, subpath] = /^(@loadgate\/[^/]+)(.*)$/.exec(specifier) ?? [];
  const file = packages[name]?.exports[`.${subpath}`];
  return file?.endsWith(".d.ts") ? mountedPath(side, `${packages[name].folder}/${file}`) : undefined;
}

/** Each file's text by its mounted path. Imports of sibling packages stay on the same side. */
export function mountedFiles(side: Side, surface: Surface): [string, string][] {
  const redirect = (quoted: string, specifier: string): string => {
    const entry = mountedEntry(side, surface, specifier);
    return entry ? JSON.stringify(entry.replace(/\.d\.ts$/, ".js")) : quoted;
  };
  const declarations = Object.entries(surface.files).map(([file, text]): [string, string] => [
    mountedPath(side, file),
    text.replace(/"(@loadgate\/[^"]+)"/g, redirect),
  ]);
  const globals = Object.values(surface.packages).flatMap(({ folder, globals }): [string, string][] => {
    const references = globals?.split(" ").map((name) => `/// <reference types="${name}" />\n`);
    return references ? [[mountedPath(side, `${folder}/globals.d.ts`), references.join("")]] : [];
  });
  return [...declarations, ...globals];
}

/** The real file system, with these files added. */
export function overlay(files: ReadonlyMap<string, string>): FileSystemCallbacks {
  const folders = new Set<string>();
  for (const file of files.keys()) {
    for (let folder = dirname(file); !folders.has(folder); folder = dirname(folder)) folders.add(folder);
  }
  return {
    directoryExists: (path) => folders.has(resolve(path)) || serverFS.useOS,
    fileExists: (path) => files.has(resolve(path)) || serverFS.useOS,
    readFile: (path) => files.get(resolve(path)) ?? serverFS.useOS,
    realpath: (path) => (isMounted(path) ? path : serverFS.useOS),
    getAccessibleEntries: serverFS.useOS,
    stat: serverFS.useOS,
    writeFile: serverFS.error,
    removeFile: serverFS.error,
  };
}
