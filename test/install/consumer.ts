import { cpSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { ROOT, readManifest, readPackages } from "../../scripts/workspace.js";
import { Project, tool } from "./project.ts";

const FRAMEWORKS = ["express", "fastify", "koa", "hono", "nestjs", "http", "fetch"];
const LOADERS = ["import", "require"];
const SERVING = ["@hono/node-server", "@nestjs/platform-express", "reflect-metadata"];
const TYPES = ["@types/node", "@types/express", "@types/koa", "@cloudflare/workers-types"];

interface Consumer {
  scope: "@loadgate" | "loadgate";
  /** The workspace package whose versions of the frameworks to install. */
  versionsFrom: string;
  /** What to give `npm install` for Loadgate itself. */
  specs(): Promise<string[]>;
}

/** Declares the tests that any installation must pass, and gives the project that they run in. */
export function testConsumer({ scope, versionsFrom, specs }: Consumer): Project {
  const project = new Project();
  const packages = readPackages();
  const folders = [
    ...packages.map(({ folder }) => folder),
    ROOT,
    join(ROOT, "test"),
    join(ROOT, versionsFrom),
  ];
  const ranges = Object.assign({}, ...folders.map((folder) => readManifest(folder).devDependencies));
  const peers = packages.flatMap(({ manifest }) => Object.keys(manifest.peerDependencies ?? {}));
  const others = [...new Set([...peers, ...SERVING, ...TYPES])].filter(
    (name) => !name.startsWith("@loadgate/"),
  );

  beforeAll(async () => {
    await project.install(...(await specs()), ...others.map((name) => `${name}@${ranges[name]}`));
    cpSync(join(import.meta.dirname, "apps"), project.folder, { recursive: true });
    const node = await project.run("node", "--print", "process.execPath + ' ' + process.version");
    expect(node).not.toContain("node_modules");
    console.log(`Installed for ${node}`);
  });
  afterAll(() => project.remove());

  for (const loader of LOADERS) {
    test.for(FRAMEWORKS)(`%s gives a 429 by ${loader}`, async (framework) => {
      expect(await project.run("node", "ask.cjs", framework, loader, scope)).toBe("200 200 429");
    });
  }

  // A package that names no version of Node is for another runtime.
  const onNode = packages.filter(({ manifest }) => manifest.engines?.node).flatMap(({ entries }) => entries);
  test.for(onNode.map(({ path }) => `${scope}/${path}`))(
    "%s is one module to require and import",
    async (name) => {
      const script = `
      const required = require("${name}");
      import("${name}").then((imported) => {
        const names = Object.keys(imported);
        console.log(names.length > 0 && names.every((name) => required[name] === imported[name]));
      });`;
      expect(await project.run("node", "--eval", script)).toBe("true");
    },
  );

  test("the CommonJS build gives a 429 where require() cannot load an ES module", async () => {
    // Hono 4 is the last major that has a CommonJS build of its own, which its server for Node needs too.
    const hono = ranges.hono.startsWith("^4") ? ["hono", "fetch"] : [];
    for (const framework of ["express", "fastify", "http", ...hono]) {
      const args = ["--no-experimental-require-module", "ask.cjs", framework, "require", scope];
      expect(await project.run("node", ...args), framework).toBe("200 200 429");
    }
  });

  test("every entry point has sound types, in an ES module and in CommonJS", async () => {
    const paths = packages.flatMap(({ entries }) => entries.map(({ path }) => path));
    const exports = paths.map((path, index) => `export * as entry${index} from "${scope}/${path}";\n`);
    const source = project.read("usage.ts").replaceAll("@loadgate", scope) + exports.join("");
    const files = ["typed.mts", "typed.cts"];
    for (const file of files) project.write(file, source);
    const compilerOptions = { module: "nodenext", strict: true, noEmit: true, types: ["node", TYPES[3]] };
    project.write("tsconfig.json", JSON.stringify({ compilerOptions, files }));
    const output = await project.run(...tool("tsc"), "--listFiles").catch((error: Error) => error.message);
    expect(output).toContain(`node_modules/${scope}/`);
    // Libraries are checked so that ours are. The globals of Node and Workers clash, which is not our concern.
    const errors = output.split("\n").filter((line) => /error TS/.test(line));
    expect(errors.filter((line) => !/^(\S*\/)?node_modules\/(?!@?loadgate)/.test(line))).toEqual([]);
  });

  return project;
}
