import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { readPackages } from "../../scripts/workspace.js";
import { Project, tarballOf } from "./project.ts";

// The last major whose new projects are CommonJS.
const NEST_CLI = "@nestjs/cli@11";

const parent = new Project();
const project = new Project(join(parent.folder, "app"));
afterAll(() => parent.remove());

beforeAll(async () => {
  const options = ["--strict", "--skip-git", "--skip-install", "--package-manager=npm"];
  await parent.run("npx", "--yes", NEST_CLI, "new", "app", ...options);
  await project.install(
    ...readPackages()
      .filter(({ name }) => name === "core" || name === "nestjs")
      .map(tarballOf),
  );

  project.edit("src/app.module.ts", /^/, "import { RateLimitModule } from '@loadgate/nestjs';\n");
  project.edit(
    "src/app.module.ts",
    "imports: [",
    "imports: [RateLimitModule.forRoot({ maxLoad: 10, window: '1m' })",
  );
  project.edit("src/app.controller.ts", /^/, "import { RateLimit } from '@loadgate/nestjs';\n");
  project.edit("src/app.controller.ts", "@Get()", "@Get() @RateLimit({ load: 5 })");
  project.edit(
    "src/main.ts",
    /await app\.listen\(.*\);/,
    `app.useLogger(false);
    await app.listen(0, '127.0.0.1');
    const status = async () => (await fetch(await app.getUrl())).status;
    console.log(await status(), await status(), await status());
    await app.close();
    // @ts-expect-error: this passes if the options, which come from the core, have decayed to any.
    (await import('@loadgate/nestjs')).RateLimit satisfies (options: { load: symbol }) => unknown;`,
  );
});

async function expectToBuildAndLimit(): Promise<void> {
  await project.run("npm", "run", "build");
  expect(project.read("dist/app.module.js")).toContain('require("@loadgate/nestjs")');
  expect(await project.run("npm", "run", "start:prod")).toMatch(/200 200 429$/);
}

test("a new Nest project compiles to CommonJS, and gives a 429", expectToBuildAndLimit);

test("its Jest tests run with the settings that the manual gives", async () => {
  const config = JSON.parse(project.read("test/jest-e2e.json"));
  config.transform = { "^.+\\.(t|j)s$": ["ts-jest", { tsconfig: { allowJs: true } }] };
  config.transformIgnorePatterns = ["/node_modules/(?!@?loadgate/)"];
  project.write("test/jest-e2e.json", JSON.stringify(config));
  await project.run("npm", "run", "test:e2e");
});

test("it also compiles and runs with the module settings of older Nest projects", async () => {
  project.edit("tsconfig.json", /"module": "\w+"/, '"module": "commonjs"');
  project.edit("tsconfig.json", /"(moduleResolution|resolvePackageJsonExports)": .*/g, "");
  await expectToBuildAndLimit();
});
