import { readdirSync, readFileSync } from "node:fs";

const PACKAGES = new URL("../packages/", import.meta.url);

export function readInPackages(path: string): string {
  return readFileSync(new URL(path, PACKAGES), "utf8");
}

/** The text of every source file, by its path below packages/. */
export const SOURCES: ReadonlyMap<string, string> = new Map(
  readdirSync(PACKAGES)
    .flatMap((name) =>
      readdirSync(new URL(`${name}/src`, PACKAGES), { recursive: true }).map((path) => `${name}/src/${path}`),
    )
    .filter((file) => file.endsWith(".ts"))
    .map((file) => [file, readInPackages(file)]),
);
