import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { createPolicies, type PoliciesSource, type PolicyLimit, policiesFromEnv } from "../../src/index.js";
import { failureOf } from "../support/failure.js";

const MINUTE = 60_000;

function limitsOf(config: unknown, resource = "default"): PolicyLimit[] | undefined {
  return createPolicies(config as PoliciesSource)
    .describe()
    .get(resource)
    ?.map(({ name: _, ...limit }) => limit);
}

const complaintAbout = (config: unknown): string => failureOf(() => limitsOf(config)).message;
const search = (policy: unknown, base: unknown = "100/1m"): unknown => ({
  default: base,
  resources: { search: policy },
});

describe("a line", () => {
  test.for([
    "100/1m, 10/s",
    "100/m,10/1s,",
    "\ufeff  100 / 1 MIN ;\t10\u00a0/\u00a0Second\r\n",
    "100 requests per minute and 10 calls a second",
    "100 REQ/60s\n10r/s",
    "100 RPM, 10rps",
    '"100 every 1 minute, 10 in 1000ms"',
  ])("%j is 100 a minute and 10 a second", (line) => {
    expect(limitsOf(line)).toEqual([
      { maxLoad: 100, window: MINUTE },
      { maxLoad: 10, window: 1000 },
    ]);
  });

  test.for<[string, number]>([
    ["10k/h", 10_000],
    ["1.1K per hour", 1100],
    ["10 000/h", 10_000],
    ["10_000/h", 10_000],
    ["1,000,000/h", 1e6],
    ["1e3/h", 1000],
    ["0.125/h", 0.125],
    ["0/h", 0],
    ["unlimited/h", Infinity],
  ])("%s allows %d", ([line, maxLoad]) => {
    expect(limitsOf(line)).toEqual([{ maxLoad, window: 60 * MINUTE }]);
  });

  test("may have a comma before the burst of its only limit", () => {
    expect(limitsOf("10/s, burst 50, initial 5")).toEqual(limitsOf("10/s burst 50 initial 5"));
  });

  test("with burst or initial is a token bucket", () => {
    expect(limitsOf("10/s Burst=50 initial 5, 1k/h")).toEqual([
      { maxLoad: 10, window: 1000, algorithm: "token-bucket", burst: 50, initial: 5 },
      { maxLoad: 1000, window: 60 * MINUTE },
    ]);
  });
});

describe("fields", () => {
  test("may be text, in any case and style", () => {
    const policy = {
      " Max_Load ": " 50 ",
      WINDOW: "30000",
      Strict: "YES",
      segments: "10",
      penalties: { "OVERSTEP-SPREAD": "25%" },
    };
    expect(limitsOf({ "\ufeffDefault": policy, RESOURCES: null })).toEqual([
      { maxLoad: 50, window: 30_000, strict: true, segments: 10, penalties: { overstepSpread: 0.25 } },
    ]);
  });

  test("choose any algorithm", () => {
    const bucket = {
      algorithm: "Token Bucket",
      maxLoad: 5,
      window: "s",
      burst: "20",
      initial: "0",
      low_balance: "2",
    };
    expect(
      limitsOf({ default: [bucket, { algorithm: "APPROXIMATE_WINDOW", maxLoad: 9, window: "1m" }] }),
    ).toEqual([
      { algorithm: "token-bucket", maxLoad: 5, window: 1000, burst: 20, initial: 0, lowBalance: 2 },
      { algorithm: "approximate-window", maxLoad: 9, window: MINUTE },
    ]);
  });
});

describe("a resource takes from the default", () => {
  const minute = { maxLoad: 100, window: MINUTE };
  const strict = { ...minute, strict: true };
  const bucket = { ...minute, algorithm: "token-bucket" };

  test.for<[string, unknown, unknown, unknown[]]>([
    ["its window", strict, { maxLoad: 5 }, [{ ...strict, maxLoad: 5 }]],
    ["its tuning, under a line", strict, "5/s", [{ maxLoad: 5, window: 1000, strict: true }]],
    ["all its limits", "100/1m, 5/s", { strict: true }, [strict, { maxLoad: 5, window: 1000, strict: true }]],
    [
      "other penalties",
      { ...minute, penalties: { cap: 1 } },
      { penalties: { overstep: 1 } },
      [{ ...minute, penalties: { cap: 1, overstep: 1 } }],
    ],
    ["nothing of another algorithm", strict, { algorithm: "token-bucket" }, [bucket]],
    ["no burst for another maxLoad", { ...bucket, burst: 500 }, { maxLoad: 5 }, [{ ...bucket, maxLoad: 5 }]],
    ["its being off, without a rate of its own", "off", {}, [{ maxLoad: Infinity, window: MINUTE }]],
    ["but not with one", "off", "100/1m", [minute]],
    [
      "its windows, when it is off itself",
      { ...bucket, burst: 500 },
      " OFF ",
      [{ ...bucket, maxLoad: Infinity }],
    ],
  ])("%s", ([, base, policy, expected]) => {
    expect(limitsOf(search(policy, base), "search")).toEqual(expected);
  });
});

describe("a mistake is named with its place", () => {
  test.for<[unknown, string, string]>([
    ["100", "", "has no window"],
    [0, "", "has no window"],
    ["100/60", "", 'Write "60s" or "60ms"'],
    [{ window: 3600 }, ".window", "has no unit"],
    ["100/1M", "", "minutes or months"],
    ["100/month", "", '"30d"'],
    ["1,000/h", "", "Write 1000 or 1."],
    [{ maxLoad: "1.500" }, ".maxLoad", "different countries"],
    ["1,5/s", "", 'received "1,5"'],
    ["10/1,5s", "", "no unit"],
    ["100/1m 10/s", "", "Expected a window"],
    ["-5/s", "", "0 or more"],
    ["10/s, 20/1000ms", "", "same window"],
    ["10/s burst 5 burst 6", "", "twice"],
    ["100/1m, 10/s, burst 5", "", "which limit"],
    [null, "", "has no value"],
    [true, "", "received true"],
    ["", "", 'received ""'],
    [[], "", "1 to 16 limits"],
    [new Map([["maxLoad", 5]]), "", "Expected"],
    [["10/s", { maxLoad: 5 }], "[1]", '"window" is missing'],
    [{ max: 5 }, "", 'Did you mean "maxLoad"?'],
    [{ maxLoad: 5, max_load: 6 }, ".max_load", "resources.search.maxLoad sets the same"],
    [{ maxLoad: 5, limits: "1/s" }, "", "cannot be used together"],
    [{ strict: "maybe" }, ".strict", "true or false"],
    [{ segments: 0 }, "", '"segments"'],
    [{ burst: 5 }, "", "does not apply"],
    [{ limits: "10/s burst 5", strict: true }, ".limits", "does not apply"],
    [{ algorithm: "leaky" }, ".algorithm", "token-bucket"],
  ])("%j", ([policy, place, advice]) => {
    const message = complaintAbout(search(policy));
    expect(message).toContain(`at resources.search${place}: `);
    expect(message).toContain(advice);
  });

  test.for<[unknown, string]>([
    [search({ maxLoad: 5 }, "1/s, 9/m"), "several limits"],
    [search({ maxLoad: 5 }, "off"), "default is off"],
    [{ resources: {} }, '"default" is missing'],
    [{ default: "1/s", search: "2/s" }, 'Unknown option "search"'],
    [{ default: "1/s", resources: { "a-b": "1/s", A_B: "2/s" } }, "resources.a-b sets the same"],
    [{ default: "1/s", resources: { Default: "1/s" } }, "sets the same"],
    [{ default: "1/s", resources: { " ": "1/s" } }, 'resources[" "]'],
    [undefined, "received undefined"],
    [Promise.resolve(), "received a promise"],
    ['{"default": "1/s",}', "not valid JSON"],
    ['{"default": "1/s",\n"default": "2/s"}', 'Line 2 repeats the key "default"'],
    ["default: 1/s", "Parse YAML"],
    [Buffer.from("1/s", "utf16le").toString(), "Pass the bytes"],
    [Buffer.from('{"é": 1}', "latin1"), "Save it as UTF-8"],
  ])("%j", ([config, advice]) => {
    expect(complaintAbout(config)).toContain(advice);
  });
});

test("JSON is read from text, or from bytes in UTF-8 or UTF-16", () => {
  const json = `\ufeff${JSON.stringify({ default: "1/s", resources: { 'é"{:': { maxLoad: 7 }, b: { maxLoad: 8 } } })}`;
  const utf16 = (): Buffer => Buffer.from(json, "utf16le");
  for (const source of [json, Buffer.from(json), utf16(), utf16().swap16(), utf16().subarray(2)]) {
    expect(limitsOf(source, 'é"{:')).toEqual([{ maxLoad: 7, window: 1000 }]);
  }
});

describe("the environment", () => {
  const DEFAULT = { LOADGATE_POLICY_DEFAULT: "100/1m" };

  test("gives lines and fields, and leaves out empty and foreign variables", () => {
    const config = policiesFromEnv({
      ...DEFAULT,
      PATH: "/bin",
      LOADGATE_POLICY_UNSET: "",
      loadgate_policy_file_upload: "'5/s'",
      LOADGATE_POLICY_FILE_UPLOAD__PENALTIES__OVERSTEP: "0.1",
      LOADGATE_POLICY_LOGIN__MAX_LOAD: "3",
    });
    expect([...createPolicies(config).describe().keys()]).toEqual(["default", "file-upload", "login"]);
    expect(limitsOf(config, "file-upload")).toEqual([
      { maxLoad: 5, window: 1000, penalties: { overstep: 0.1 } },
    ]);
    expect(limitsOf(config, "login")).toEqual([{ maxLoad: 3, window: MINUTE }]);
    expect(limitsOf(policiesFromEnv({ RATE_DEFAULT: "1/s" }, { prefix: "rate" }))).toHaveLength(1);
  });

  test.for([
    { LOADGATE_POLICY_DEFAULT: "" },
    { LOADGATE_POLICY_SEARCH: "100" },
    { LOADGATE_POLICY_SEARCH__STRICT: "maybe" },
    { LOADGATE_POLICY_SEARCH__: "1/s" },
    { LOADGATE_POLICY_A__STRICT: "1", LOADGATE_POLICY_A: "100" },
    { LOADGATE_POLICY_A__PENALTIES: "1", LOADGATE_POLICY_A__PENALTIES__CAP: "1" },
  ])("names the variable at fault in %j", (env) => {
    expect(failureOf(() => policiesFromEnv({ ...DEFAULT, ...env })).message).toContain(
      `at ${Object.keys(env).at(-1)}: `,
    );
  });
});

describe("awkward input", () => {
  test("names of Object.prototype are resources like any other, and never fields", () => {
    const policies = createPolicies(
      '{"default": "1/s", "resources": {"__proto__": {"maxLoad": 2}, "constructor": "3/s"}}',
    );
    const maxima = ["__proto__", "constructor", "toString"].map(
      (name) => policies.match(name).probe("a", 0).remaining,
    );
    expect(maxima).toEqual([2, 3, 1]);
    expect(complaintAbout('{"default": {"__proto__": {"maxLoad": 2}}}')).toContain(
      'Unknown option "__proto__"',
    );
    expect("maxLoad" in {}).toBe(false);
  });

  test("huge input is turned down with a short message", () => {
    const huge = (piece: string): string => piece.repeat(1_000_000);
    const resources = Object.fromEntries(Array.from({ length: 1001 }, (_, index) => [index, "1/s"]));
    const configs = [
      ...["1", " ", "1,", "a "].map((piece) => `${huge(piece)}x`),
      { [huge("k")]: 1 },
      { default: "1/s", resources: { [huge("k")]: "1/s" } },
      { default: "1/s", resources },
      { default: new Array(2 ** 31) },
    ];
    for (const config of configs) expect(complaintAbout(config).length).toBeLessThan(300);
  });

  test("any value gives policies or a LoadgateError", async () => {
    const word = fc.constantFrom(
      "1",
      "0",
      "10",
      ".",
      ",",
      "/",
      " ",
      "s",
      "M",
      "k",
      "per",
      "burst",
      "off",
      "rps",
      '"',
    );
    const line = fc.array(word, { maxLength: 9 }).map((words) => words.join(""));
    const key = fc.constantFrom(
      "maxLoad",
      "window",
      "limits",
      "enabled",
      "penalties",
      "cap",
      "name",
      "__proto__",
    );
    const value = fc.oneof(
      line,
      fc.anything({ key, withNullPrototype: true, withBigInt: true, maxDepth: 3 }),
    );
    const property = fc.property(value, (policy) => {
      try {
        createPolicies(search(policy) as PoliciesSource);
      } catch (error) {
        expect(error).toMatchObject({
          name: "LoadgateError",
          message: expect.stringContaining("resources.search"),
        });
      }
    });
    await fc.assert(property, { seed: 7, numRuns: 3000 });
  });
});
