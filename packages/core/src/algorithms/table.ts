import type { Algorithm, AlgorithmEncoding } from "./algorithm.js";
import { approximateWindow, approximateWindowEncoding } from "./approximate-window.js";
import { slidingWindow, slidingWindowEncoding } from "./sliding-window.js";
import { tokenBucket, tokenBucketEncoding } from "./token-bucket.js";

/** The first is the default. */
export const ALGORITHMS: readonly Algorithm[] = [slidingWindow, tokenBucket, approximateWindow];

/** Apart from the list above only so that a bundle without a database or Redis can leave the encodings out. */
export const ENCODINGS: Readonly<Record<Algorithm["name"], AlgorithmEncoding>> = {
  "sliding-window": slidingWindowEncoding,
  "token-bucket": tokenBucketEncoding,
  "approximate-window": approximateWindowEncoding,
};
