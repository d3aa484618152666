import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { ROOT, readManifest, readPackages } from "../../scripts/workspace.js";
import { Project, tool } from "./project.ts";

test("a minor change to one package moves them all to the next minor version", async () => {
  const copy = new Project();
  onTestFinished(() => copy.remove());
  await copy.commitCheckout();
  symlinkSync(join(ROOT, "node_modules"), join(copy.folder, "node_modules"));
  await copy.run("git", "rm", "--ignore-unmatch", ".changeset/*.md");
  copy.write(".changeset/trial.md", '---\n"@loadgate/koa": minor\n---\n\nA trial.\n');
  await copy.run(...tool("changeset"), "version");

  const [major, minor] = readManifest(ROOT).version.split(".").map(Number);
  const next = `${major}.${minor + 1}.0`;
  for (const { name, manifest } of readPackages(copy.folder)) {
    expect(manifest.version, name).toBe(next);
    if (name !== "core") expect(manifest.peerDependencies?.["@loadgate/core"], name).toContain(next);
  }
});
