import { expect, test } from "vitest";
import { createGate, KnownWays } from "../../src/http/index.js";
import { PathShapes } from "../../src/http/routes/path-shapes.js";
import { blankAdapter } from "../support/adapter.js";

const PATTERNS = ["/users", "/:id", "/me", "/:id/Notes/*rest", "/logo.png", "/docs{/:page}"];

test("paths are alike only if they differ in segments that no pattern spells out", () => {
  const shapes = new PathShapes(PATTERNS);
  expect(shapes.find("/users/7")).toBe(shapes.find("/users/a-b_c"));
  const unlike = [
    "/users/7",
    "/users/me",
    "/users/ME",
    "/users/7/",
    "/users/",
    "/users",
    "/7/7",
    "/users/7/notes",
    "/users/7/7",
    "/docs",
    "/7",
    "/logo.png",
    "/",
  ];
  expect(new Set([undefined, ...unlike.map((path) => shapes.find(path))]).size).toBe(unlike.length + 1);
});

test.for(["/users/%E0", "/users/a.css", "/users/a:b", "*"])("nothing is kept for %s", (path) => {
  expect(new PathShapes(PATTERNS).find(path)).toBeUndefined();
});

test.for([/\d/, "/:id(\\d+)", "/v:version", "/:from-:to", "/a|/b", "/ab?c", undefined])(
  "nothing is kept beside the pattern %s",
  (pattern) => {
    expect(new PathShapes([...PATTERNS, pattern]).find("/users/7")).toBeUndefined();
  },
);

test("invented paths push out what was kept, and one of 16 KB is not kept", () => {
  const shapes = new PathShapes(PATTERNS);
  const first = shapes.find("/users/7");
  for (let number = 0; number < 5000; number++)
    shapes.find(number.toString(2).replaceAll("0", "/me").replaceAll("1", "/users"));
  expect(shapes.find("/users/7")).not.toBe(first);
  expect(shapes.find("/x".repeat(8192))).toBeUndefined();
});

test("ways are forgotten when a route is added, and are not lent to another app", () => {
  const ways = new KnownWays<string[], object>((app) => ({ lists: [app], patterns: app }));
  const [gate, app] = [createGate<object>(blankAdapter, { maxLoad: 1, window: "1m" }), ["/:id"]];
  const before = ways.find(gate, app, "/7");
  expect(ways.find(gate, app, "/me")).toBe(before);
  app.push("/me");
  expect(ways.find(gate, app, "/me")).not.toBe(ways.find(gate, app, "/7"));
  expect(ways.find(gate, ["/:id"], "/7")).toBeUndefined();
});
