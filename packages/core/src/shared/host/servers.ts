// What `#core-host` gives on every runtime but Workers, which has workers.ts and goes without these checks.
import * as cluster from "./cluster.js";
import * as earlyKey from "./early-key.js";
import * as inHandler from "./in-handler.js";
import * as stackedLimits from "./stacked-limits.js";

export { adviceFor } from "./option-advice.js";

export const warnIfClustered: typeof cluster.warnIfClustered | undefined = cluster.warnIfClustered;
export const findPlaceInHandler: typeof inHandler.findPlaceInHandler | undefined =
  inHandler.findPlaceInHandler;
export const watchUnused: typeof inHandler.watchUnused | undefined = inHandler.watchUnused;
export const watchEarlyKey: typeof earlyKey.watchEarlyKey | undefined = earlyKey.watchEarlyKey;
export const warnOfStackedLimits: typeof stackedLimits.warnOfStackedLimits | undefined =
  stackedLimits.warnOfStackedLimits;
