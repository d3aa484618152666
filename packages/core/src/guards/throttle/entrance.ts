import type { WorkKind } from "./types.js";

export const WORK_KINDS: readonly WorkKind[] = ["read", "write"];

/** The HTTP pipeline knows a throttle by this method, so apps without one do not bundle the class. */
export const ENTER: unique symbol = Symbol("loadgate.throttle");

export interface Place {
  /** The milliseconds waited, or `undefined` if the throttle closed or the place was left. */
  readonly turn: Promise<number | undefined>;
  leave(): void;
}
