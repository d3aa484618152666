import assert from "node:assert/strict";
import { createLimiter } from "@loadgate/core";
import type { Target } from "../target.ts";

const CENTURY_MS = 36_525 * 86_400_000;
const limiter = createLimiter({ maxLoad: 1, window: "1s", now: () => 0 });

export const durations: Target = {
  name: "durations",
  samples: ["250", "500ms", "1.5h", ".5s", "1m30s", "1 minute", " 2 Hours 5 mins ", "30d", "1w"],
  tokens: ["1", "0", ".", " ", "ms", "s", "m", "M", "h", "d", "w", "seconds", "e", "1s"],
  pumps: [["", "1ms ", ""]],
  codes: ["LOADGATE_INVALID_ARGUMENT"],
  feed(text) {
    limiter.block("ada", text);
    const ms = limiter.probe("ada").retryInMs;
    assert(Number.isInteger(ms) && ms !== null && ms >= 0 && ms <= CENTURY_MS, `It lasts ${ms} ms.`);
    return true;
  },
};
