import { expect } from "vitest";
import { ROOT } from "../../scripts/workspace.js";
import { Project, tool } from "./project.ts";

export async function expectCleanPackage(tarball: string, isAllForNode: boolean): Promise<void> {
  const checkout = new Project(ROOT);
  await checkout.run(...tool("publint"), "--strict", tarball);
  // What is only for Workers has no CommonJS build.
  const ignored = isAllForNode ? [] : ["--ignore-rules", "cjs-resolves-to-esm"];
  const report = await checkout.run(...tool("attw"), tarball, ...ignored);
  // A package with no types at all would pass too.
  expect(report).toContain("No problems found");
}
