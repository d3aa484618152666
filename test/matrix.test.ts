import { globSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, readPackages } from "../scripts/workspace.js";
import { MATRIX } from "./matrix.ts";

const find = (globs: readonly string[]): string[] =>
  globSync([...globs], { cwd: ROOT, exclude: ["**/node_modules"] });

test("each pattern of the matrix finds a file", () => {
  expect(MATRIX.filter((glob) => find([glob]).length === 0)).toEqual([]);
});

/** The text of a file, and of the helpers in test/ that it imports. */
function textOf(file: string, seen = new Set<string>()): string {
  if (seen.has(file)) return "";
  seen.add(file);
  const text = readFileSync(join(ROOT, file), "utf8");
  const helpers = Array.from(text.matchAll(/^(?:import|\}).* from "(\..+\.ts)";$/gm), ([, path]) =>
    join(file, "..", path),
  );
  return (
    text +
    helpers
      .filter((path) => path.startsWith("test/"))
      .map((path) => textOf(path, seen))
      .join("")
  );
}

test("npm test covers every package", () => {
  const left = find([...MATRIX, "test/install/*.test.ts"]);
  const quick = find(["packages/*/test/**/*.test.ts", "test/**/*.test.ts"]).filter(
    (file) => !left.includes(file),
  );
  const suites = quick
    .filter((file) => file.startsWith("test/"))
    .map((file) => textOf(file))
    .join("");
  const uncovered = readPackages().filter(
    ({ name }) =>
      !quick.some((file) => file.startsWith(`packages/${name}/`)) &&
      !suites.includes(`from "@loadgate/${name}"`),
  );
  expect(uncovered.map(({ name }) => name)).toEqual([]);
});
