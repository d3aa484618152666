import { cpSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { hasRedis } from "../../packages/redis/test/support/available.ts";
import { useServer } from "../../packages/redis/test/support/fixture.ts";
import { ROOT, readManifest, readPackages } from "../../scripts/workspace.js";
import { Project, tarballOf } from "./project.ts";

const OURS = ["core", "express", "fetch", "hono", "redis"];
const SHARED_WITH_TESTS = ["express", "serverless-http", "zone.js", "bluebird", "ioredis"];
// Hono 4 is the last major that has its Lambda handler built in.
const OTHERS = ["next@16", "react@19", "react-dom@19", "hono@4"];

const project = new Project();
afterAll(() => project.remove());

beforeAll(async () => {
  const ranges = readManifest(join(ROOT, "test")).devDependencies ?? {};
  const tarballs = readPackages()
    .filter(({ name }) => OURS.includes(name))
    .map(tarballOf);
  await project.install(
    ...tarballs,
    ...SHARED_WITH_TESTS.map((name) => `${name}@${ranges[name]}`),
    ...OTHERS,
  );
  cpSync(join(import.meta.dirname, "deployments"), project.folder, { recursive: true });
});

/** Runs a script that visits a budget which holds two requests a minute. */
async function expectToLimit(...args: string[]): Promise<void> {
  const passed = { status: 200, retryAfter: null, rateLimit: expect.stringContaining(";r=") };
  // The wait is a minute, less the part of a segment that had passed and the time that the requests took.
  const refused = {
    status: 429,
    retryAfter: expect.stringMatching(/^(5\d|60)$/),
    rateLimit: expect.stringContaining(";r=0"),
  };
  expect(JSON.parse(await project.run("node", ...args))).toEqual([passed, passed, refused, passed]);
}

describe("a Next.js app, built and started", () => {
  beforeAll(() => project.run("npx", "--no", "next", "build", "next"));

  test("limits a route handler", () => expectToLimit("next.cjs", "/limited"));
  test("limits in middleware", () => expectToLimit("next.cjs", "/open"));
});

describe.for(["express", "hono"])("%s on Lambda", (framework) => {
  test.for(["1", "2"])("counts the clients of version %s events apart", (version) =>
    expectToLimit("lambda.mjs", framework, version),
  );
});

describe.skipIf(!hasRedis)("Express with a real Redis", () => {
  const redis = useServer();

  test.for(["zone.js", "bluebird"])("limits with %s as the global Promise", (library) =>
    expectToLimit("promises.cjs", library, String(redis.server.port)),
  );
});

// Without the feature, `require` gets the CommonJS build, as it does in Jest.
describe.for(["--experimental-require-module", "--no-experimental-require-module"])("under %s", (flag) => {
  test.for([
    ["require", "import"],
    ["import", "require"],
  ])("%s and then %s share a budget, refine a route and agree on classes", (loaders) =>
    expectToLimit(flag, "both-ways.mjs", ...loaders),
  );
});
