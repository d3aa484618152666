import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { readPackages } from "../../scripts/workspace.js";
import { Project, tarballOf } from "./project.ts";

// The last major whose new projects are CommonJS.
const NEST_CLI = "@nestjs/cli@11";

const TIMERS_SPEC = `
import { RateLimitModule } from '@loadgate/nestjs';
import { Test } from '@nestjs/testing';
import request from 'supertest';
import { AppController } from './app.controller';
import { AppService } from './app.service';

it('limits under fake timers, and sheds nothing', async () => {
  jest.useFakeTimers({ now: Date.UTC(2030, 0, 1) });
  const module = await Test.createTestingModule({
    imports: [RateLimitModule.forRoot({ maxLoad: 10, window: '1m', shed: true })],
    controllers: [AppController],
    providers: [AppService],
  }).compile();
  const app = await module.createNestApplication().listen(0, '127.0.0.1');
  for (let minute = 0; minute < 2; minute++) {
    await request(app).get('/').expect(200);
    await request(app).get('/').expect(200);
    await request(app).get('/').expect(429).expect('Retry-After', '60');
    jest.advanceTimersByTime(60_000);
  }
  jest.useRealTimers();
  await new Promise((resolve) => app.close(resolve));
}, 60_000);
`;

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

test("its Jest tests run with no setting, also with fake timers and a shedder", async () => {
  project.write("src/timers.spec.ts", TIMERS_SPEC);
  await project.run("npm", "test");
  await project.run("npm", "run", "test:e2e");
});

test("it also compiles and runs with the module settings of older Nest projects", async () => {
  project.edit("tsconfig.json", /"module": "\w+"/, '"module": "commonjs"');
  project.edit("tsconfig.json", /"(moduleResolution|resolvePackageJsonExports)": .*/g, "");
  await expectToBuildAndLimit();
});
