import { expect, test } from "vitest";
import { ALGORITHM_NAMES } from "../packages/core/src/algorithms/lookup.ts";
import { SOURCES } from "./sources.ts";

const MAY_KNOW = ["core/src/algorithms/", "redis/src/lua/"];
/** The conformance suite gives names as options, as a user would. */
const MAY_NAME = "core/src/stores/testing/";

const NAME = `(?:${ALGORITHM_NAMES.join("|")})`;
const SIGNS = [
  new RegExp(`["'\`]${NAME}["'\`]`),
  // An algorithm's own file, which exports its class and its entry.
  new RegExp(`/${NAME}\\.js"`),
  /\bis(?:Token)?Bucket\b|\bis(?:Sliding|Approximate)Window\b/,
  // A name taken from the table by position, or a limit's algorithm told by its fields or its encoding.
  /\bALGORITHM(?:S|_NAMES)\[|\.algorithm\.(?:startsWith|endsWith|includes)|\bsegments [!=]== 0|\bkind [!=]== "\w"/,
];

function signsIn(file: string, source: string): string[] {
  const code = source.replace(/\/\*[\s\S]*?\*\/|^\s*\/\/.*$/gm, "");
  const judged = file.startsWith(MAY_NAME) ? code.replace(new RegExp(`algorithm: "${NAME}"`, "g"), "") : code;
  return SIGNS.flatMap((sign) => sign.exec(judged)?.[0] ?? []);
}

test("only the algorithms and their Lua know one algorithm from another", () => {
  const found = [...SOURCES].flatMap(([file, source]) =>
    signsIn(file, source).map((sign) => `${file}: ${sign}`),
  );
  expect(found).toContain('core/src/algorithms/token-bucket.ts: "token-bucket"');
  expect(found.filter((line) => !MAY_KNOW.some((place) => line.startsWith(place)))).toEqual([]);
});

test.for([
  'if (limit.algorithm === "token-bucket") return;',
  'import { SlidingWindow } from "../algorithms/sliding-window.js";',
  "limits.some(isBucket)",
  "limit.algorithm === ALGORITHM_NAMES[1]",
  "limit.segments === 0",
])("%s is found", (source) => {
  expect(signsIn(`${MAY_NAME}a.ts`, source)).toHaveLength(1);
});
