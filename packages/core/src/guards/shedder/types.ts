import type { Signal } from "../../laws/signals/signal.js";
import type { Duration } from "../../shared/duration.js";
import type { Logger } from "../../shared/warnings.js";
import type { Permit } from "../permit.js";
import type { Priority } from "../priority.js";

export interface ShedderOptions {
  /** How long a burst may wait before it counts as overload. Default 200 ms. */
  maxWait?: Duration;
  /** A full queue sheds its least important waiter. Default 10,000. */
  maxQueue?: number;
  /** More things to protect, by name. While one reads above its `max`, a growing share of work is shed. */
  signals?: Readonly<Record<string, { read: Signal; max: number }>>;
  /** The busy share of the event loop, from 0 to 1. Default: the runtime's. `false` goes by latency alone. */
  eventLoop?: Signal | false;
  /** Where warnings go. Default: the console. */
  logger?: Logger;
  /** A monotonic clock in milliseconds, for tests and simulation. */
  now?: () => number;
  /** A source of numbers from 0 up to 1, for tests and simulation. */
  random?: () => number;
}

export interface AdmitOptions {
  /** Default `"normal"`. */
  priority?: Priority;
  /** Whose work it is. Within a priority, tenants are shed whole, and the heaviest first. */
  tenant?: string;
  /** The kind of work, such as a route's pattern or a job's name. Each is measured apart, and shed only for what it waits for. */
  route?: string;
  /** Aborting leaves the queue at once and rejects with the signal's reason. */
  signal?: AbortSignal;
}

/** `"overloaded"` is the instant refusal of work that is not important enough at the moment. */
export type ShedReason = "overloaded" | "queue-timeout" | "queue-full" | "closed";

/** Release it when the work ends. Releasing a refusal does nothing. */
export interface Admission extends Permit {
  readonly accepted: boolean;
  readonly reason: "accepted" | ShedReason;
  /** 0 when accepted. Otherwise jittered, so that clients do not come back together. */
  readonly retryInMs: number;
  readonly waitedMs: number;
}

export interface RouteStats {
  /** Such as `"GET /users/:id"`. Unmatched requests, and routes beyond the first 1,000, share `""`. */
  readonly route: string;
  /** What it is being held back for: `"event-loop"`, `"latency"`, or the name of one of your own signals. */
  readonly cause: string | null;
  /** Routes that wait for the same dependency have the same name here: that of the one which has waited for it longest. */
  readonly bottleneck: string | null;
  readonly inFlight: number;
  /** The cap that it shares with the other routes of its bottleneck, or `Infinity`. */
  readonly maxInFlight: number;
  readonly baselineMs: number | null;
  readonly admitted: number;
  readonly shed: number;
  readonly wouldShed: number;
}

export interface ShedderStats {
  readonly overloaded: boolean;
  /** What is strained now: `"event-loop"`, `"latency"`, or the names of your own signals. */
  readonly causes: string[];
  readonly inFlight: number;
  /** The sum of the bottlenecks' caps; `Infinity` while there is none. */
  readonly maxInFlight: number;
  readonly queued: number;
  /** The share of recent work that was admitted; 1 unless it is overloaded. */
  readonly admittedShare: number;
  /** The priority that is partly shed. All below it are shed whole. */
  readonly threshold: Priority | null;
  /** The mean latency that the service has without load, once it is known. */
  readonly baselineMs: number | null;
  readonly eventLoopUtilization: number | null;
  /** Totals since construction. */
  readonly admitted: number;
  readonly shed: number;
  /** Work that a dry run admitted, and would have refused. */
  readonly wouldShed: number;
  readonly routes: RouteStats[];
}

export interface ShedderEvents {
  overloaded: ShedderStats;
  recovered: ShedderStats;
  admitted: {
    readonly tenant: string;
    readonly priority: Priority;
    readonly waitedMs: number;
    readonly route: string;
  };
  shed: {
    readonly tenant: string;
    readonly priority: Priority;
    readonly reason: ShedReason;
    readonly waitedMs: number;
    readonly route: string;
    /** As in `RouteStats`; `null` if the shedder is closed. */
    readonly cause: string | null;
  };
  /** In a dry run, in place of `shed`. */
  wouldShed: ShedderEvents["shed"];
}

/** Lets all work through while the service is healthy, and the most important work when it is not. */
export interface Shedder {
  /** A refusal is a value, not an exception. */
  admit(options?: AdmitOptions): Promise<Admission>;
  stats(): ShedderStats;
  /** Returns a function that removes the listener. */
  on<Name extends keyof ShedderEvents>(
    event: Name,
    listener: (event: ShedderEvents[Name]) => unknown,
  ): () => void;
  /** Refuses the waiters and all later work. */
  close(): void;
}
