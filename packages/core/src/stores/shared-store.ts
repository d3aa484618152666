import { claimName } from "./claim-name.js";
import { enableFailover } from "./fallback/enable-failover.js";
import { FloodGuard } from "./floods/flood-guard.js";
import type { OpenStore, OpenStoreOptions, Store } from "./store.js";

const UNNAMED = "default";

/** The limiters without a name in one place: how many are open, and whether that has drawn a warning. */
interface Unnamed {
  open: number;
  isSaid: boolean;
}

const unnamedLimiters = new WeakMap<object, Map<string, Unnamed>>();

export interface SharedStoreParts {
  readonly kind: string;
  readonly timeoutMs: number | undefined;
  /** The user's client, and the prefix or table in it. Stores with the same two reach the same data. */
  readonly connection: object;
  readonly place: string;
  /** The opened store calls `onClose` when it closes. */
  open(options: OpenStoreOptions, onClose: () => void): OpenStore;
}

/** Two stores with one name may stand for two processes, but two without a name are nearly always a mistake. */
function noteUnnamed({ connection, place }: SharedStoreParts, { warnings }: OpenStoreOptions): () => void {
  const places = unnamedLimiters.get(connection) ?? new Map<string, Unnamed>();
  const unnamed = places.get(place) ?? { open: 0, isSaid: false };
  unnamedLimiters.set(connection, places.set(place, unnamed));
  if (++unnamed.open > 1 && !unnamed.isSaid) {
    unnamed.isSaid = true;
    const message =
      'Two limits without a name keep their usage in the same place, so they charge each other. Give each its own "name", or both the same one to share a budget.';
    warnings?.once("LOADGATE_SAME_BUDGET", message);
  }
  return () => void unnamed.open--;
}

/** Makes a store whose data lies outside this process, with what all of those have in common. */
export function sharedStore(parts: SharedStoreParts): Store {
  enableFailover();
  const names = new Set<string>();
  return {
    kind: parts.kind,
    timeoutMs: parts.timeoutMs,
    open(options) {
      const freeName = claimName(names, options.name);
      const freePlace = options.name === UNNAMED ? noteUnnamed(parts, options) : undefined;
      const onClose = (): void => {
        freeName();
        freePlace?.();
      };
      try {
        return new FloodGuard(parts.open(options, onClose), options);
      } catch (error) {
        // The name must be free for another try.
        onClose();
        throw error;
      }
    },
  };
}
