import { checkInteger, checkNumber } from "../../shared/checks.js";
import { type Duration, readDuration } from "../../shared/duration.js";
import { invalidOption } from "../../shared/errors.js";
import { checkOptions } from "../../shared/unknown-options.js";

export interface LeaseOptions {
  /**
   * The most of a tenant's smallest `maxLoad` that one process holds unspent, up to 0.5. Default 0.05. Lower it with
   * many processes, since each one's slice can cause an early refusal in the others.
   */
  share?: number;
  /**
   * The longest that a process decides from a slice without hearing from the store. Default 1 s. Other processes'
   * slices count as used in `stats` for this long.
   */
  duration?: Duration;
  /** Decisions in one second, in this process, that make a tenant hot. Default 100. */
  hotRate?: number;
  /** The most tenants that each limiter treats as hot. Default 1,000. */
  maxTenants?: number;
}

export interface LeaseSettings {
  readonly share: number;
  readonly durationMs: number;
  readonly hotRate: number;
  readonly maxTenants: number;
}

/** Gives `undefined` when leases are off. */
export function readLeaseOptions(leases: boolean | LeaseOptions | undefined): LeaseSettings | undefined {
  if (leases === undefined || leases === false) return undefined;
  const options = leases === true ? {} : leases;
  if (typeof options !== "object") throw invalidOption("leases", "true, false or an object", leases);
  checkOptions(options, ["share", "duration", "hotRate", "maxTenants"], "leases.");
  const { share = 0.05, duration = 1000, hotRate = 100, maxTenants = 1000 } = options;
  const durationMs = readDuration("leases.duration", duration);
  if (durationMs < 10 || durationMs > 60_000) {
    throw invalidOption("leases.duration", "a duration from 10 ms to a minute", duration);
  }
  return {
    share: checkNumber("leases.share", share, 0.000001, 0.5),
    durationMs,
    hotRate: checkInteger("leases.hotRate", hotRate, 1, 1_000_000),
    maxTenants: checkInteger("leases.maxTenants", maxTenants, 1, 100_000),
  };
}
