import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, expect, test } from "vitest";
import { readPackages } from "../../scripts/workspace.js";
import { testConsumer } from "./consumer.ts";
import { expectCleanPackage } from "./lint-package.ts";
import { Project } from "./project.ts";

const repository = new Project();
afterAll(() => repository.remove());

const project = testConsumer({
  scope: "loadgate",
  versionsFrom: "test",
  async specs() {
    await repository.commitCheckout();
    return [`git+${pathToFileURL(repository.folder)}`];
  },
});
const installed = join(project.folder, "node_modules/loadgate");

// The umbrella is compiled without the frameworks, so a type inferred from one becomes `any`. Annotate it.
test.for(readPackages())("$name is the same as in the type-checked build", ({ name, folder }) => {
  const dist = join(installed, "dist", name);
  const files = readdirSync(dist, { recursive: true, encoding: "utf8" }).filter((file) =>
    /\.[jt]s$/.test(file),
  );
  expect(files).toContain("index.d.ts");
  const read = (...path: string[]): string =>
    readFileSync(join(...path), "utf8")
      .replaceAll('"@loadgate/', '"loadgate/')
      .replaceAll("@loadgate/core/docs/", "loadgate/docs/");
  for (const file of files) expect(read(dist, file), file).toBe(read(folder, "dist", file));
});

test("it holds the page that its warnings link to", () => {
  expect(readFileSync(join(installed, "dist/core/shared/warnings.js"), "utf8")).toContain(
    " loadgate/docs/errors.md#",
  );
  expect(readFileSync(join(installed, "docs/errors.md"), "utf8")).toContain("### LOADGATE_NO_UNIT");
});

test("it passes publint and are-the-types-wrong", async () => {
  await project.run(
    "tar",
    "-czf",
    "loadgate.tgz",
    "--exclude=loadgate/node_modules",
    "-C",
    "node_modules",
    "loadgate",
  );
  await expectCleanPackage(join(project.folder, "loadgate.tgz"), false);
});
