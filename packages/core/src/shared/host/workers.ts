// What `#core-host` gives in a bundle for Workers, which run neither Node's servers nor the limiters made for them.
import { EDGE_PEER_OPTIONS } from "./edge-peer-options.js";
import type * as servers from "./servers.js";

export const warnIfClustered: typeof servers.warnIfClustered = undefined;
export const findPlaceInHandler: typeof servers.findPlaceInHandler = undefined;
export const watchUnused: typeof servers.watchUnused = undefined;
/** These could run there, but a Worker's bundle has no room for them. */
export const watchEarlyKey: typeof servers.watchEarlyKey = undefined;
export const warnOfStackedLimits: typeof servers.warnOfStackedLimits = undefined;
/** For want of room, this knows the names that other limiters use, and makes no guess at a misspelt one. */
export const adviceFor: typeof servers.adviceFor = (unknown, known) => {
  const row = EDGE_PEER_OPTIONS.find(
    ([ours, theirs]) => known.includes(ours) && theirs.split(" ").includes(unknown),
  );
  return row && `Did you mean "${row[0]}"?`;
};
