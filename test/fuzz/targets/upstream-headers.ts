import assert from "node:assert/strict";
import { readRateLimit } from "@loadgate/client";
import type { Target } from "../target.ts";

const DATE = "Date: Fri, 15 Jan 2027 08:00:00 GMT\n";

function toField(line: string): [string, string] {
  const colon = line.indexOf(":");
  return [line.slice(0, colon), line.slice(colon + 1)];
}

function assertAmount(name: string, amount: number | undefined): void {
  assert(amount === undefined || (amount >= 0 && amount < Infinity), `${name} is ${amount}.`);
}

/** The input is the header block, one field on each line. */
export const upstreamHeaders: Target = {
  name: "upstream headers",
  samples: [
    'RateLimit: "minute";r=17;t=23, "d\\"ay";a=900;w=60;c=5\nRateLimit-Policy: "minute";q=120;w=60',
    "RateLimit: limit=120, remaining=17, reset=23\nRateLimit-Policy: 120;w=60",
    "RateLimit-Limit: 10, 20\nRateLimit-Remaining: 0, 5\nRateLimit-Reset: 1.5, 30",
    `${DATE}X-RateLimit-Limit: 60\nX-RateLimit-Used: 60\nX-RateLimit-Reset: 1800000060\nX-RateLimit-Resource: core`,
    "x-ratelimit-remaining-tokens: 10\nx-ratelimit-reset-tokens: 6m0s\nretry-after-ms: 20",
    `${DATE}Retry-After: Fri, 15 Jan 2027 08:01:00 GMT\nAge: 0`,
    `${DATE}X-RateLimit-Remaining: 1\nX-RateLimit-Reset: 2027-01-15T08:01:00+00:00`,
    "X-Shopify-Shop-Api-Call-Limit: 32/40\nRetry-After: 2.0",
  ],
  tokens: [...',;="\\/: 1a', ";r=1", ";t=", '\\"', "00:00:00", "\nRateLimit: ", "\nRetry-After: "],
  pumps: [
    ["RateLimit: ", (index) => `q${index};r=${index},`, ""],
    ["X-RateLimit-Remaining: ", (index) => `${index},`, ""],
    ["", (index) => `X-RateLimit-Remaining-${index}: 0\n`, ""],
  ],
  codes: [],
  feed(block) {
    const { quotas, retryAfterMs } = readRateLimit({ status: 429, headers: block.split("\n").map(toField) });
    assertAmount("retryAfterMs", retryAfterMs);
    for (const quota of quotas) {
      for (const name of ["limit", "remaining", "resetInMs", "cost"] as const)
        assertAmount(name, quota[name]);
    }
    return quotas.length > 0 || retryAfterMs !== undefined;
  },
};
