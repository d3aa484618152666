import assert from "node:assert/strict";
import { createPolicies, type ErrorCode, type PoliciesSource, policiesFromEnv } from "@loadgate/core";
import type { Target } from "../target.ts";

const CODES: ErrorCode[] = [
  "LOADGATE_INVALID_OPTION",
  "LOADGATE_UNKNOWN_OPTION",
  "LOADGATE_CONFLICTING_OPTIONS",
  "LOADGATE_DUPLICATE_NAME",
];
const LINE_TOKENS = [..."/,;. 1k%'", " per ", " and ", " burst ", " initial=", "rps", "off", "1/s,", "1m"];
const FIELDS = ["maxLoad", "window", "limits", "enabled", "strict", "burst", "penalties", "name", "default"];

/** A configuration that is taken has to work, and must leave other objects alone. */
function use(source: PoliciesSource): boolean {
  const policies = createPolicies(source, { now: () => 0 });
  for (const [name, limits] of policies.describe()) {
    for (const { maxLoad, window } of limits) {
      assert(Number(maxLoad) >= 0 && Number(window) >= 1, `It allows ${maxLoad} in ${window}.`);
    }
    assert(policies.match(name).submit("ada").remaining >= 0, "Its decision has no remainder.");
  }
  policies.close();
  assert.deepEqual(Object.keys(Object.prototype), []);
  return true;
}

export const policyLines: Target = {
  name: "policy lines",
  samples: ["100/1m, 10/s", "100 requests per minute", "10/s burst 50 initial=5", "5 rps; 10k/day", "off"],
  tokens: LINE_TOKENS,
  pumps: [["", (index) => `1/${index + 1}s,`, ""]],
  codes: CODES,
  feed: use,
};

export const policyFiles: Target = {
  name: "policy files",
  samples: [
    { default: "100/1m", resources: { search: "300/1m, 10/s", health: false, login: { maxLoad: 5 } } },
    { default: { max_load: "1 000", window: "1h", segments: 10, strict: "yes", penalties: { cap: "10%" } } },
    { default: { limits: ["1/s", { name: "day", maxLoad: 9, window: "1d" }] }, resources: { a: {} } },
    { default: { algorithm: "token-bucket", maxLoad: 5, window: 1000, burst: 9 }, resources: null },
  ].map((config) => JSON.stringify(config)),
  tokens: [...'{}[]":,\\ ', ...FIELDS, '"a":1,', '"limits":[],', "\\u0000"],
  pumps: [
    ['{"default":"1/s","resources":{', (index) => `"r${index}":"1/s",`, '"z":{}}}'],
    ['{"default":[', (index) => `"1/${index + 1}s",`, '"1/ms"]}'],
    ['{"default":{"', "_", 'maxLoad":1,"window":"1s"}}'],
    ['{"default":{"maxLoad":1,"window":"1s","strict":"', " \\n", 'on"}}'],
  ],
  codes: CODES,
  feed: use,
};

/** The input is an env file, without the prefix. */
export const policyVariables: Target = {
  name: "policy variables",
  samples: [
    "DEFAULT=100/1m\nSEARCH=10/s\nSEARCH__STRICT=true",
    "DEFAULT__MAX_LOAD=5\nDEFAULT__WINDOW=1m\nDEFAULT__PENALTIES__OVERSTEP=0.1\nLOGIN__ENABLED=no",
  ],
  tokens: [...LINE_TOKENS, ...FIELDS, "_", "__", "=", "\n"],
  pumps: [["DEFAULT=1/s\n", (index) => `R${index}=1/s\n`, ""]],
  codes: CODES,
  feed(file) {
    const variables = file.split("\n").map((line) => `LOADGATE_POLICY_${line}`.split("=", 2));
    return use(policiesFromEnv(Object.fromEntries(variables)));
  },
};
