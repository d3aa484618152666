import type { Algorithm } from "./algorithm.js";
import { approximateWindow } from "./approximate-window.js";
import { slidingWindow } from "./sliding-window.js";
import { tokenBucket } from "./token-bucket.js";

/** The first is the default. */
export const ALGORITHMS: readonly Algorithm[] = [slidingWindow, tokenBucket, approximateWindow];
