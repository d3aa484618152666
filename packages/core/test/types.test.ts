import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";

// Vitest strips types without checking them, so the compiler has to judge types/answers.ts.
test("the types say whether a limiter answers with values or promises", () => {
  const tsc = join(import.meta.dirname, "../../../node_modules/.bin/tsc");
  const { status, stdout } = spawnSync(tsc, ["-p", import.meta.dirname], { encoding: "utf8" });
  expect({ status, stdout }).toEqual({ status: 0, stdout: "" });
});
