import { expect } from "vitest";
import { ROOT } from "../../scripts/workspace.js";
import { Project, tool } from "./project.ts";

export async function expectCleanPackage(tarball: string): Promise<void> {
  const checkout = new Project(ROOT);
  await checkout.run(...tool("publint"), "--strict", tarball);
  // That rule is for versions of Node whose require() cannot load an ES module.
  const report = await checkout.run(...tool("attw"), tarball, "--ignore-rules", "cjs-resolves-to-esm");
  // A package with no types at all would pass too.
  expect(report).toContain("No problems found");
}
