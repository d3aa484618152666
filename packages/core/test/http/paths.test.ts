import * as fc from "fast-check";
import { expect, test } from "vitest";
import { canonicalPath } from "../../src/http/routes/paths.js";
import { compileSkipPaths as compile } from "../../src/http/routes/pattern-table.js";
import { blankAdapter } from "../support/adapter.js";
import { failureOf } from "../support/failure.js";
import { SEEDED } from "../support/scenarios.js";

/** As for an adapter that knows no routes. */
function compileSkipPaths(entries: (string | RegExp)[]): (url: string) => boolean {
  const skips = compile(entries);
  return (url) => skips({ adapter: { ...blankAdapter, url: () => url }, request: {} } as never);
}

test.each([
  "/login",
  "/LOGIN",
  "/login/",
  "/login?x=1",
  "/login#top",
  "//login",
  "/%6Cogin",
  "/a/../login",
  "/%2e%2e/./login",
  "/login;id=1",
  "/\\login",
  "http://example.test/login?x=/y",
])("%s is the path /login", (url) => {
  expect(canonicalPath(url)).toBe("/login");
});

test.each([
  ["", "/"],
  ["http://example.test", "/"],
  ["/caf%C3%A9", "/café"],
  ["/%ff/%41", "/%ff/a"],
  ["/100%", "/100%"],
])("%o is the path %s", (url, path) => {
  expect(canonicalPath(url)).toBe(path);
});

test("case, escapes, extra slashes and the query do not change a path", async () => {
  const letter = fc.tuple(fc.constantFrom(..."abcxyz019-"), fc.boolean(), fc.boolean());
  const segment = fc.tuple(fc.constantFrom("/", "//", "/./", "/up/../"), fc.array(letter, { minLength: 1 }));
  await fc.assert(
    fc.property(fc.array(segment, { minLength: 1 }), fc.string(), (segments, query) => {
      const spell = ([character, isUpper, isEscaped]: [string, boolean, boolean]): string => {
        const cased = isUpper ? character.toUpperCase() : character;
        return isEscaped ? `%${cased.charCodeAt(0).toString(16)}` : cased;
      };
      const url = segments.map(([slash, letters]) => slash + letters.map(spell).join("")).join("");
      const path = segments
        .map(([, letters]) => `/${letters.map(([character]) => character).join("")}`)
        .join("");
      expect(canonicalPath(`${url}?${query}`)).toBe(path);
    }),
    SEEDED,
  );
});

test.each([
  ["/health", true],
  ["/health/?full=1", true],
  ["/healthy", false],
  ["/HEALTH", false],
  ["/login?next=/health", false],
  ["/assets/app.js", true],
  ["/assets-private", false],
  ["/assets/../login", false],
  ["/assets/%2E%2e%2flogin", false],
  ["/assets/..;/login", false],
  ["/logo.png", true],
  ["/login?.png", false],
])("skipPaths on %s says %s, every time", (url, isSkipped) => {
  const skips = compileSkipPaths(["/health", "/assets/*", /\.png$/g]);
  expect([skips(url), skips(url)]).toEqual([isSkipped, isSkipped]);
});

test("no spelling that leads out of a skipped folder is skipped", async () => {
  const skips = compileSkipPaths(["/assets/*"]);
  const piece = fc.constantFrom("/", "\\", ".", "..", "%2e", "%2F", "%5c", ";", "a", "?");
  let escapes = 0;
  await fc.assert(
    fc.property(fc.string({ unit: piece }), (rest) => {
      if (`${canonicalPath(`/assets/${rest}`)}/`.startsWith("/assets/")) return;
      expect(skips(`/assets/${rest}`)).toBe(false);
      escapes++;
    }),
    { ...SEEDED, numRuns: SEEDED.numRuns * 10 },
  );
  expect(escapes).toBeGreaterThan(50);
});

test.each([["/health"], [["health"]], [["/a*"]], [["/a/*/b"]], [["/a?b"]], [[7]]])(
  "skipPaths %o is an error",
  (entries) => {
    expect(failureOf(() => compileSkipPaths(entries as string[])).message).toContain('Option "skipPaths"');
  },
);

test("an escape is decoded exactly when it is well-formed UTF-8", () => {
  const edges = ["80", "8f", "90", "9f", "a0", "bf", "c0"];
  for (let lead = 0xc0; lead <= 0xff; lead++) {
    for (const second of edges) {
      const escaped = `%${lead.toString(16)}%${second}${"%80".repeat(Number(lead >= 0xe0) + Number(lead >= 0xf0))}`;
      const text = Buffer.from(escaped.replaceAll("%", ""), "hex").toString();
      expect(canonicalPath(`/%41${escaped}`)).toBe(
        `/a${text.includes("\ufffd") ? escaped : text.toLowerCase()}`,
      );
    }
  }
});
