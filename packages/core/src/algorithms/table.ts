import type { Algorithm, AlgorithmEncoding } from "./algorithm.js";
import { approximateEncoding, approximateWindow } from "./approximate-window.js";
import { calendarEncoding, calendarQuota } from "./calendar.js";
import { slidingWindow, windowEncoding } from "./sliding-window.js";
import { bucketEncoding, tokenBucket } from "./token-bucket.js";

/** The first is the default. */
export const ALGORITHMS: readonly Algorithm[] = [
  slidingWindow,
  tokenBucket,
  approximateWindow,
  calendarQuota,
];

/** A list of its own, so that a bundle without a shared store leaves them out. */
export const ENCODINGS: readonly AlgorithmEncoding[] = [
  windowEncoding,
  bucketEncoding,
  approximateEncoding,
  calendarEncoding,
];
