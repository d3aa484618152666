// What `#core-host` gives in a bundle for Workers, which run neither Node's servers nor the limiters made for them.
import type * as servers from "./servers.js";

export { EDGE_PEER_OPTIONS as PEER_OPTIONS } from "./edge-peer-options.js";

export const warnIfClustered: typeof servers.warnIfClustered = undefined;
export const findPlaceInHandler: typeof servers.findPlaceInHandler = undefined;
export const watchUnused: typeof servers.watchUnused = undefined;
/** These could run there, but a Worker's bundle has no room for them. */
export const watchEarlyKey: typeof servers.watchEarlyKey = undefined;
export const warnOfStackedLimits: typeof servers.warnOfStackedLimits = undefined;
