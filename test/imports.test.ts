import { isBuiltin } from "node:module";
import { posix } from "node:path";
import { expect, test } from "vitest";
import { readInPackages, SOURCES } from "./sources.ts";

const LAW_CONTRACTS = ["laws/budget/budget-law.ts", "laws/concurrency/concurrency-law.ts"];
const GUARD_CONTRACTS = ["guards/guard.ts", "guards/permit.ts", "guards/priority.ts"];
/** The guards' public options and interfaces, which the options of `limit()` and of a monitor name. */
const GUARD_TYPES = [
  "guards/semaphore/semaphore-types.ts",
  "guards/semaphore/shared-semaphore-types.ts",
  "guards/shedder/types.ts",
  "guards/throttle/types.ts",
];

/**
 * What each folder or file of the core may import besides its own folder and shared/. Every row that matches a
 * file applies.
 */
const MAY_IMPORT: Record<string, string[]> = {
  "shared/": [],
  "laws/": [],
  "algorithms/": [],
  "stores/": ["algorithms/"],
  "stores/testing/": ["limiter/"],
  "stores/slots/": ["guards/semaphore/slot.ts", "guards/semaphore/shared-semaphore-types.ts"],
  "limiter/": ["algorithms/", "stores/store.ts", "stores/memory/", "stores/fallback/", ...LAW_CONTRACTS],
  "guards/": ["laws/"],
  "http/": ["limiter/", ...LAW_CONTRACTS, ...GUARD_CONTRACTS],
  "http/types.ts": GUARD_TYPES,
  "http/monitor-types.ts": GUARD_TYPES,
  "http/open-guards.ts": ["guards/"],
  "monitor/": ["http/", "limiter/", "guards/", "algorithms/"],
  "policies/": ["http/", "limiter/", "guards/", "laws/", "algorithms/", "stores/store.ts"],
  "node/": ["laws/"],
};
const STORES = ["redis", "sql", "cloudflare"];
const ADAPTERS = ["express", "fastify", "nestjs", "koa", "hono", "http", "fetch", "grpc"];
const NODE_ONLY = ["core/src/node", "express", "fastify", "nestjs", "koa", "http", "grpc", "redis", "sql"];

/** Both paths are relative to the core's src/. */
function mayImport(file: string, target: string): boolean {
  // The conformance suite is the one part of stores/ that stands above the limiter.
  if (target.startsWith("stores/testing/") && !file.startsWith("stores/testing/")) return false;
  return Object.entries(MAY_IMPORT).some(
    ([place, allowed]) =>
      file.startsWith(place) &&
      [`${place.split("/")[0]}/`, "shared/", ...allowed].some((start) => target.startsWith(start)),
  );
}

function resolve(file: string, specifier: string): string {
  return posix.join(file, "..", specifier).replace(/\.js$/, ".ts");
}

/** `file` is relative to packages/. */
function isAllowed(file: string, specifier: string): boolean {
  const [name, , folder] = file.split("/");
  if (isBuiltin(specifier)) return NODE_ONLY.some((place) => file.startsWith(`${place}/`));
  if (specifier.startsWith(".")) {
    const target = resolve(file, specifier);
    const root = `${name}/src/`;
    if (!target.startsWith(root)) return false;
    const isEntryPoint = folder.endsWith(".ts");
    return name !== "core" || isEntryPoint || mayImport(file.slice(root.length), target.slice(root.length));
  }
  if (!specifier.startsWith("@loadgate/")) return true;
  if (specifier === "@loadgate/core/http") return ADAPTERS.includes(name);
  if (specifier === "@loadgate/core/store") return STORES.includes(name);
  return name !== "core" && ["@loadgate/core", "@loadgate/core/internal"].includes(specifier);
}

/** A `#` import stands for each of the files that the package's manifest gives for it. */
function targetsOf(file: string, specifier: string): string[] {
  if (!specifier.startsWith("#")) return [specifier];
  const [name] = file.split("/");
  const targets: string[] = Object.values(
    JSON.parse(readInPackages(`${name}/package.json`)).imports[specifier],
  );
  return targets.map(
    (target) => `./${posix.relative(posix.dirname(file), target.replace("./dist", `${name}/src`))}`,
  );
}

function specifiersIn(source: string): string[] {
  const imports = /^(?:import|export)\b[\w\s{},*$]*?(?:from )?"([^"]+)";|\bimport\("([^"]+)"\)/gm;
  return [...source.matchAll(imports)].map(([, declared, dynamic]) => declared ?? dynamic);
}

/** Each cycle as the files on it. Imports of types count. */
function cyclesIn(sources: ReadonlyMap<string, string>): string[][] {
  const cycles: string[][] = [];
  const done = new Set<string>();
  const visit = (file: string, path: readonly string[]): void => {
    if (path.includes(file)) cycles.push(path.slice(path.indexOf(file)));
    else if (!done.has(file)) {
      for (const specifier of new Set(
        specifiersIn(sources.get(file) ?? "").flatMap((each) => targetsOf(file, each)),
      ))
        if (specifier.startsWith(".")) visit(resolve(file, specifier), [...path, file]);
      done.add(file);
    }
  };
  for (const file of sources.keys()) visit(file, []);
  return cycles;
}

const IMPORTS = [...SOURCES].flatMap(([file, source]) =>
  specifiersIn(source)
    .flatMap((each) => targetsOf(file, each))
    .map((specifier) => ({ file, specifier })),
);

test("imports point one way", () => {
  expect(IMPORTS).toContainEqual({ file: "express/src/index.ts", specifier: "@loadgate/core/http" });
  expect(IMPORTS.filter(({ file, specifier }) => !isAllowed(file, specifier))).toEqual([]);
});

test("no file imports itself by way of others", () => {
  expect(cyclesIn(SOURCES)).toEqual([]);
});

test("a cycle is found, also one of types", () => {
  const sources = new Map([
    ["a.ts", 'import { b } from "./in/b.js";'],
    ["in/b.ts", 'export * from "./c.js";'],
    ["in/c.ts", 'import type { A } from "../a.js";'],
  ]);
  expect(cyclesIn(sources)).toEqual([["a.ts", "in/b.ts", "in/c.ts"]]);
});

test("a package that uses the core's internals pins its exact version", () => {
  const users = new Set(
    IMPORTS.filter(({ specifier }) => specifier === "@loadgate/core/internal").map(
      ({ file }) => file.split("/")[0],
    ),
  );
  const { version } = JSON.parse(readInPackages("core/package.json"));
  expect(users).toContain("redis");
  for (const name of users)
    expect(JSON.parse(readInPackages(`${name}/package.json`)).peerDependencies["@loadgate/core"], name).toBe(
      version,
    );
});

test.for([
  ["core/src/limiter/a.ts", 'import type { A } from "../http/types.js";'],
  ["core/src/limiter/a.ts", 'import {\n  a,\n  type B,\n} from "../stores/database/open-record.js";'],
  ["core/src/algorithms/a.ts", 'import { a } from "../laws/budget/budget-law.js";'],
  ["core/src/algorithms/a.ts", 'import type { A } from "../stores/store.js";'],
  ["core/src/stores/memory/a.ts", 'import { a } from "../../limiter/decision.js";'],
  ["core/src/stores/memory/a.ts", 'import { a } from "../testing/trial.js";'],
  ["core/src/guards/a.ts", 'export * from "../limiter/limiter.js";'],
  ["core/src/http/a.ts", 'import { a } from "../algorithms/amounts.js";'],
  ["core/src/http/a.ts", 'import { a } from "../guards/shedder/shedder.js";'],
  ["core/src/laws/a.ts", 'import "../index.js";'],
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
