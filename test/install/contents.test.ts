import { expect, test } from "vitest";
import { ROOT, readPackages } from "../../scripts/workspace.js";
import { expectCleanPackage } from "./lint-package.ts";
import { Project, tarballOf } from "./project.ts";

test.for(readPackages())("$name passes publint and are-the-types-wrong", (each) =>
  expectCleanPackage(tarballOf(each), each.manifest.engines?.node !== undefined),
);

test.for(readPackages())("$name ships its build, README and licence, and nothing else", async (each) => {
  const files = (await new Project(ROOT).run("tar", "-tzf", tarballOf(each))).split("\n");
  const others = files.filter((file) => !/^package\/dist\/(.*\.(js|d\.ts)|cjs\/package\.json)$/.test(file));
  // Warnings link to this page.
  const docs = each.name === "core" ? ["package/docs/errors.md"] : [];
  expect(others.sort()).toEqual(["package/LICENSE", "package/README.md", ...docs, "package/package.json"]);
});
