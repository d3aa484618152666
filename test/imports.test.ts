import { readdirSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { posix } from "node:path";
import { expect, test } from "vitest";

const PACKAGES = new URL("../packages/", import.meta.url);

/** The folders of the core, and those directly below each. docs/architecture.md has the same table. */
const BELOW: Record<string, string[]> = {
  shared: [],
  adaptive: ["shared"],
  node: ["adaptive"],
  budget: ["adaptive"],
  admission: ["adaptive"],
  throttle: ["admission"],
  policies: ["budget"],
  store: ["budget"],
  testing: ["store"],
  http: ["budget", "admission", "throttle"],
  monitor: ["http"],
};
const ADAPTERS = ["express", "fastify", "nestjs", "koa", "hono", "grpc"];
const STORES = ["redis", "cloudflare"];
const NODE_ONLY = ["core/src/node", "express", "fastify", "nestjs", "koa", "grpc", "redis"];

function reaches(from: string, to: string): boolean {
  return from === to ? to in BELOW : (BELOW[from] ?? []).some((next) => reaches(next, to));
}

/** `file` is relative to packages/. */
function isAllowed(file: string, specifier: string): boolean {
  const [name, , folder] = file.split("/");
  if (isBuiltin(specifier)) return NODE_ONLY.some((place) => file.startsWith(`${place}/`));
  if (specifier.startsWith(".")) {
    const [targetName, , targetFolder] = posix.join(file, "..", specifier).split("/");
    if (targetName !== name) return false;
    const isEntryPoint = folder.endsWith(".ts");
    return name !== "core" || isEntryPoint || reaches(folder, targetFolder);
  }
  if (!specifier.startsWith("@loadgate/")) return true;
  if (specifier === "@loadgate/core/http") return ADAPTERS.includes(name);
  if (specifier === "@loadgate/core/store") return STORES.includes(name);
  return name !== "core" && ["@loadgate/core", "@loadgate/core/internal"].includes(specifier);
}

function specifiersIn(source: string): string[] {
  const imports = /^(?:import|export)\b[\w\s{},*$]*?(?:from )?"([^"]+)";|\bimport\("([^"]+)"\)/gm;
  return [...source.matchAll(imports)].map(([, declared, dynamic]) => declared ?? dynamic);
}

test("imports point one way", () => {
  const imports = readdirSync(PACKAGES)
    .flatMap((name) =>
      readdirSync(new URL(`${name}/src`, PACKAGES), { recursive: true }).map((path) => `${name}/src/${path}`),
    )
    .filter((file) => file.endsWith(".ts"))
    .flatMap((file) =>
      specifiersIn(readFileSync(new URL(file, PACKAGES), "utf8")).map((specifier) => ({ file, specifier })),
    );
  expect(imports).toContainEqual({ file: "express/src/index.ts", specifier: "@loadgate/core/http" });
  expect(imports.filter(({ file, specifier }) => !isAllowed(file, specifier))).toEqual([]);
});

test("a package that uses the core's internals pins its exact version", () => {
  const read = (path: string): string => readFileSync(new URL(path, PACKAGES), "utf8");
  const users = readdirSync(PACKAGES).filter((name) =>
    readdirSync(new URL(`${name}/src`, PACKAGES), { recursive: true, encoding: "utf8" })
      .filter((path) => path.endsWith(".ts"))
      .some((path) => specifiersIn(read(`${name}/src/${path}`)).includes("@loadgate/core/internal")),
  );
  const { version } = JSON.parse(read("core/package.json"));
  expect(users).toContain("redis");
  for (const name of users)
    expect(JSON.parse(read(`${name}/package.json`)).peerDependencies["@loadgate/core"], name).toBe(version);
});

test.for([
  ["core/src/budget/a.ts", 'import type { A } from "../http/types.js";'],
  ["core/src/budget/failure/a.ts", 'import {\n  a,\n  type B,\n} from "../../store/account.js";'],
  ["core/src/admission/a.ts", 'export * from "../budget/rules.js";'],
  ["core/src/adaptive/a.ts", 'import "../index.js";'],
  ["core/src/unlisted/a.ts", 'import { a } from "../shared/errors.js";'],
  ["core/src/http/a.ts", 'const net = await import("net");'],
  ["core/src/index.ts", 'export { a } from "@loadgate/redis";'],
  ["hono/src/a.ts", 'import { a } from "node:http";'],
  ["nestjs/src/a.ts", 'import { a } from "@loadgate/express";'],
  ["redis/src/a.ts", 'import { a } from "@loadgate/core/http";'],
  ["koa/src/a.ts", 'import { a } from "../../core/src/http/gate.js";'],
])("%s may not say %j", ([file, source]) => {
  expect(specifiersIn(source).map((specifier) => isAllowed(file, specifier))).toEqual([false]);
});
