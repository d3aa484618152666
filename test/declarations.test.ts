import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readPackages } from "../scripts/workspace.js";

test('no declaration uses the `imports` of its package, which "moduleResolution": "node10" cannot follow', () => {
  const declarations = readPackages().flatMap(({ folder }) =>
    readdirSync(join(folder, "dist"), { recursive: true, encoding: "utf8" })
      .filter((file) => file.endsWith(".d.ts"))
      .map((file) => join(folder, "dist", file)),
  );
  expect(declarations).not.toEqual([]);
  expect(declarations.filter((path) => /(?:from |import\()"#/.test(readFileSync(path, "utf8")))).toEqual([]);
});
