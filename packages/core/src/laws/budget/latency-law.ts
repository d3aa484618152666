import { checkInteger } from "../../shared/checks.js";
import { checkedClock, readClock } from "../../shared/clock.js";
import { digest } from "../../shared/digest.js";
import { type Duration, toMilliseconds } from "../../shared/duration.js";
import { invalidArgument, invalidOption } from "../../shared/errors.js";
import { checkOptions } from "../../shared/unknown-options.js";
import type { BudgetLaw, LatencySample } from "./budget-law.js";
import { checkLoad, createChanges } from "./law-parts.js";
import { checkSample, MEAN_OPTIONS, type MeanOptions, MovingMean, readMeanOptions } from "./moving-mean.js";

/*
 * The state is one mean of the last `meanOver` latencies for each tenant, for each group or for everybody.
 * The limit is a function of that mean alone: the straight line from `fast` to `slow`, rounded down.
 * Nothing accumulates, so the limit recovers as soon as the slow samples have left the mean.
 *
 * - A failure counts only if it was slower than the mean. Quick errors would otherwise raise the limit.
 * - A mean with no sample for `forgetAfter` is dropped, which restores the highest limit. A limit that
 *   admits nothing gets no samples, and could not recover otherwise.
 * - Memory is bounded by `maxMeans`, and long names are stored as digests.
 */

export interface LatencyPoint {
  latency: Duration;
  maxLoad: number;
}

export interface LatencyLawOptions extends MeanOptions {
  /** The highest limit, which holds at this mean latency or less, and before any sample. */
  fast: LatencyPoint;
  /** The lowest limit, which holds at this mean latency or more. */
  slow: LatencyPoint;
  /**
   * Who shares a mean: nobody, everybody, or tenants for which a function gives the same name. Default `"tenant"`.
   * Where a mean is shared, put the limit after the body parser, or slow uploads lower it for everyone.
   */
  per?: "tenant" | "all" | ((tenant: string) => string);
  /** Beyond this, the means that have gone longest without a sample are dropped. Default 10,000. */
  maxMeans?: number;
}

export interface LatencyLaw extends BudgetLaw {
  observe(sample: LatencySample): void;
}

const LONGEST_PLAIN_NAME = 256;

function readPoint(name: string, point: LatencyPoint, minMs: number, most?: number): [number, number] {
  checkOptions(point, ["latency", "maxLoad"], `${name}.`);
  return [
    toMilliseconds(`${name}.latency`, point.latency, { minMs, doubtBelowMs: 0 }),
    checkLoad(`${name}.maxLoad`, point.maxLoad, 0, most),
  ];
}

function keyOf(name: string): string {
  return name.length > LONGEST_PLAIN_NAME ? `#${digest(name)}` : name;
}

function compileNaming(per: LatencyLawOptions["per"]): (tenant: unknown) => string {
  if (per === "all") return (): string => "";
  if (per !== "tenant" && typeof per !== "function")
    throw invalidOption("per", '"tenant", "all" or a function', per);
  return (tenant): string => {
    if (typeof tenant !== "string") throw invalidArgument("The tenant", "a string", tenant);
    const name: unknown = per === "tenant" ? tenant : per(tenant);
    if (typeof name !== "string") throw invalidArgument('The result of "per"', "a string", name);
    return name;
  };
}

/**
 * A `maxLoad` that falls in a straight line as the mean latency rises from one point to another.
 *
 * @example
 * latencyLaw({ fast: { latency: 300, maxLoad: 240 }, slow: { latency: "18s", maxLoad: 4 } })
 */
export function latencyLaw(options: LatencyLawOptions): LatencyLaw {
  checkOptions(options, ["fast", "slow", "per", "maxMeans", ...MEAN_OPTIONS]);
  const { per = "tenant", maxMeans = 10_000 } = options;
  const [fastMs, highest] = readPoint("fast", options.fast, 0);
  const [slowMs, lowest] = readPoint("slow", options.slow, fastMs + 1, highest);
  checkInteger("maxMeans", maxMeans, 1, 1_000_000);
  const nameOf = compileNaming(per);
  const settings = readMeanOptions(options);
  const now = checkedClock(readClock(options.now));
  const changes = createChanges(options.logger);
  /** Ordered by latest sample, so the first is the next to be dropped. */
  const means = new Map<string, MovingMean>();

  function limitAt(meanMs = 0): number {
    if (meanMs <= fastMs) return highest;
    const drop = ((highest - lowest) * (meanMs - fastMs)) / (slowMs - fastMs);
    return Math.max(lowest, Math.floor(highest - drop));
  }

  function announce(name: string, previous: number, maxLoad: number): void {
    if (maxLoad === previous) return;
    const whose = per === "all" ? {} : per === "tenant" ? { tenant: name } : { group: name };
    changes.emit({ maxLoad, previous, ...whose });
  }

  function forget(name: string): void {
    const key = keyOf(name);
    const previous = limitAt(means.get(key)?.value);
    means.delete(key);
    announce(name, previous, highest);
  }

  function meanOf(name: string): MovingMean | undefined {
    const key = keyOf(name);
    if (means.get(key)?.isStale(now())) forget(name);
    return means.get(key);
  }

  /** Drops a tenth at once. V8 skips deleted entries to find the first key, so one at a time is slow. */
  function makeRoom(): void {
    for (const name of means.keys()) {
      if (means.size <= maxMeans * 0.9) return;
      forget(name);
    }
  }

  function observe(sample: LatencySample): void {
    checkSample(sample);
    const name = nameOf(sample.tenant);
    const known = meanOf(name);
    if (sample.failed && sample.latencyMs <= (known?.value ?? fastMs)) return;
    if (!known && means.size >= maxMeans) makeRoom();
    const mean = known ?? new MovingMean(settings);
    const previous = limitAt(mean.value);
    const key = keyOf(name);
    means.delete(key);
    means.set(key, mean);
    announce(name, previous, limitAt(mean.add(sample.latencyMs, now())));
  }

  const limitOf = (tenant: string): number => limitAt(meanOf(nameOf(tenant))?.value);
  // A monitor reports one limit for all tenants only if the function declares no parameter.
  return Object.assign(per === "all" ? (): number => limitOf("") : limitOf, { on: changes.on, observe });
}
