import * as fc from "fast-check";
import { expect, test } from "vitest";
import { indexByPrefix } from "../../src/http/index.js";
import { SEEDED } from "../support/scenarios.js";

test("gives only the routes that begin as the path does, in their order", () => {
  const routes = [
    "/users/:id",
    "/:any",
    "/orders",
    "/users",
    /^\/x/,
    "/Users/me",
    "/a|/b",
    "/users{/:id}",
    "/us/?ers",
  ];
  expect(indexByPrefix(routes, (route) => route)("/USERS/7")).toEqual(
    routes.filter((route) => route !== "/orders" && route !== "/Users/me"),
  );
});

test("never leaves out a route that matches", async () => {
  const pathOf = (segments: string[]) =>
    fc.array(fc.constantFrom(...segments), { maxLength: 4 }).map((parts) => `/${parts.join("/")}`);
  let matches = 0;
  await fc.assert(
    fc.property(
      fc.array(pathOf(["a", "B", ":id"]), { minLength: 20 }),
      pathOf(["a", "A", "b", "7"]),
      (routes, path) => {
        const matching = (route: string) =>
          new RegExp(`^${route.replaceAll(":id", "[^/]+")}(?:/|$)`, "i").test(path);
        matches += routes.filter(matching).length;
        expect(indexByPrefix(routes, (route) => route)(path).filter(matching)).toEqual(
          routes.filter(matching),
        );
      },
    ),
    SEEDED,
  );
  expect(matches).toBeGreaterThan(100);
});
