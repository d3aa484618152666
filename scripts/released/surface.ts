import { readFileSync, writeFileSync } from "node:fs";

/** What a package.json promises. */
export interface Terms {
  /** The package's folder in packages/. The umbrella has none. */
  readonly folder?: string;
  /** The declaration file of each entry point, such as `./http`. */
  readonly exports: Record<string, string>;
  /** What users must provide: peers, and Node. */
  readonly needs: Record<string, { readonly range: string; readonly optional: boolean }>;
  /** The packages of global types that its declarations rely on. */
  readonly globals?: string;
}

/** All of a checkout that users' code can depend on. */
export interface Surface {
  readonly version: string;
  /** By package name. */
  readonly packages: Record<string, Terms>;
  /** Declaration files by their path in packages/, cut down to what the public entry points reach. */
  readonly files: Record<string, string>;
}

const PACKAGES = new URL("surface/packages.json", import.meta.url);
const DECLARATIONS = new URL("surface/declarations.txt", import.meta.url);
const NOTICE = "// The API of the last release. Only the script api:release writes this folder.\n";

export function readReleasedSurface(): Surface {
  const sections = readFileSync(DECLARATIONS, "utf8").split("\n// File: ").slice(1);
  const files = sections.map((section) => section.split(/\n(.*)/s, 2));
  return { ...JSON.parse(readFileSync(PACKAGES, "utf8")), files: Object.fromEntries(files) };
}

export function writeReleasedSurface({ files, ...rest }: Surface): void {
  const sections = Object.entries(files).map(([path, text]) => `\n// File: ${path}\n${text}`);
  writeFileSync(PACKAGES, `${JSON.stringify(rest, null, 2)}\n`);
  writeFileSync(DECLARATIONS, NOTICE + sections.join(""));
}
