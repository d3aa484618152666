import { expect, test } from "vitest";
import { compile } from "./tsc.ts";

test.for(["tsconfig.json", "tsconfig.previous.json"])("a user's code compiles under %s", (project) => {
  expect(compile(`typings/${project}`)).toEqual({ status: 0, output: "" });
});
