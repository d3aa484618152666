import { realpathSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { EXAMPLES } from "../../examples/list.ts";
import { startCommand } from "../start-example.ts";
import { Project, USER_ENV } from "./project.ts";

const clone = new Project();
const tools = new Project();
beforeAll(async () => {
  await clone.commitCheckout();
  tools.write("micromamba", "#!/bin/sh\nexit 127");
  await tools.run("chmod", "+x", "micromamba");
});
afterAll(() => {
  clone.remove();
  tools.remove();
});

/** Runs a command in the clone, follows the curl line that it prints, and gives the statuses. */
async function follow(command: string, env = USER_ENV): Promise<string> {
  const curl = await startCommand(command.split(" "), clone.folder, env);
  const output = await clone.run("sh", "-c", `${curl} --include --noproxy '*'`);
  return Array.from(output.matchAll(/HTTP\/1\.1 (\d+)/g), ([, status]) => status).join(" ");
}

// This comes first, so that it is the command that installs and builds.
test("an example runs with nothing but the system's Node and npm", async () => {
  const env = { ...USER_ENV, PATH: `${tools.folder}:${USER_ENV.PATH}` };
  expect(await follow("npm run example express", env)).toBe("200 200 200 200 429");
  expect(realpathSync(join(clone.folder, "node_modules/.bin/node"))).not.toContain(".node/conda");
});

test("npm start serves", async () => {
  expect(await follow("npm start")).toBe("200 200 200 200 429");
});

const SERVERS = Object.keys(EXAMPLES).filter((name) => !["express", "throttled-ingest"].includes(name));

test.for(SERVERS)("npm run example %s prints a curl line that earns a 429", async (name) => {
  expect(await follow(`npm run example ${name}`)).toMatch(/^(200 ){3,4}429( 429)?$/);
});

test("an example gets its arguments", async () => {
  const args = ["throttled-ingest", "--", "--unthrottled", "--seconds", "1"];
  expect(await clone.run("npm", "run", "example", ...args)).toMatch(/stored [1-9]\d*; 0 batches delayed/);
});
