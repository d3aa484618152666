import type { Monitor } from "@loadgate/core";
import type { Attributes, BatchObservableResult, Meter, Observable } from "@opentelemetry/api";
import { BOTTLENECK, CAUSE, KIND, LIMIT, NAME, Names, OUTCOME, ROUTE, WORK } from "./labels.js";

type Merge = (one: number, other: number) => number;

/** Many backends, and OTLP as JSON, cannot carry `Infinity`. */
const NO_LIMIT = -1;

const sum: Merge = (one, other) => one + other;

/**
 * One gauge's values. Left to itself, the SDK would keep only the last of those that share their labels, and
 * repeat for ever the last value of a part that has gone.
 */
class Series {
  readonly #values = new Map<string, { attributes: Attributes; value: number | undefined }>();
  readonly #merge: Merge;
  readonly #whenGone: number;
  readonly gauge: Observable;

  constructor(gauge: Observable, merge: Merge, whenGone: number) {
    this.#whenGone = whenGone;
    this.gauge = gauge;
    this.#merge = merge;
  }

  add(value: number | undefined, attributes: Attributes): void {
    if (value === undefined) return;
    const key = JSON.stringify(attributes);
    const known = this.#values.get(key)?.value;
    this.#values.set(key, { attributes, value: known === undefined ? value : this.#merge(known, value) });
  }

  flush(result: BatchObservableResult): void {
    for (const entry of this.#values.values()) {
      const { value = this.#whenGone, attributes } = entry;
      result.observe(this.gauge, value === Infinity ? NO_LIMIT : value, attributes);
      entry.value = undefined;
    }
  }
}

/** Reads the monitor's levels at each collection, until the returned function is called. */
export function observeLevels(meter: Meter, names: Names, monitor: Monitor): () => void {
  const series = (name: string, unit: string, description: string, merge: Merge, whenGone = 0): Series =>
    new Series(meter.createObservableGauge(`loadgate.${name}`, { unit, description }), merge, whenGone);
  const maxLoad = series(
    "max_load",
    "{load}",
    "Load now allowed per window; -1 for no limit",
    Math.min,
    NO_LIMIT,
  );
  const maxInFlight = series(
    "max_in_flight",
    "{request}",
    "Work now allowed in flight; -1 for no limit",
    sum,
    NO_LIMIT,
  );
  const inFlight = series("in_flight", "{request}", "Work in flight", sum);
  const queued = series("queued", "{request}", "Work waiting for budget, a slot or a throttle", sum);
  const overloaded = series("overloaded", "{state}", "1 while a shedder is overloaded", Math.max);
  const pressure = series(
    "throttle.pressure",
    "{pressure}",
    "A throttle's memory and load, weighed",
    Math.max,
  );
  const delay = series("throttle.delay", "s", "The longest that a throttle now delays work", Math.max);
  const emergency = series("throttle.emergency", "{state}", "1 during a throttle's emergency", Math.max);
  const held = series("route.held", "{state}", "1 while a shedder holds a route back", Math.max);
  const shed = new Series(
    meter.createObservableCounter("loadgate.route.shed", {
      unit: "{request}",
      description: "Work that a shedder refused",
    }),
    sum,
    0,
  );
  // Routes are bounded apart, so that they cannot use up the names of parts.
  const routes = new Names();
  const all = [held, shed, maxLoad, maxInFlight, inFlight, queued, overloaded, pressure, delay, emergency];

  const collect = async (result: BatchObservableResult): Promise<void> => {
    for (const level of await monitor.levels()) {
      const name = names.bound(level.name);
      const attributes = { [NAME]: name, [KIND]: level.kind };
      for (const limit of level.limits)
        maxLoad.add(limit.maxLoad, { [NAME]: name, [LIMIT]: names.bound(limit.name) });
      maxInFlight.add(level.maxInFlight, attributes);
      inFlight.add(level.inFlight, attributes);
      queued.add(level.queued, attributes);
      if (level.overloaded !== undefined) overloaded.add(Number(level.overloaded), { [NAME]: name });
      for (const route of level.routes ?? []) {
        if (route.cause === null && route.shed + route.wouldShed === 0) continue;
        const labels = { [NAME]: name, [ROUTE]: routes.bound(route.route) };
        const bottleneck = route.bottleneck === null ? {} : { [BOTTLENECK]: routes.bound(route.bottleneck) };
        if (route.cause !== null)
          held.add(1, { ...labels, [CAUSE]: names.bound(route.cause), ...bottleneck });
        shed.add(route.shed, { ...labels, [OUTCOME]: "refused" });
        shed.add(route.wouldShed, { ...labels, [OUTCOME]: "would-refuse" });
      }
      if (level.emergency !== undefined) emergency.add(Number(level.emergency), { [NAME]: name });
      pressure.add(level.pressure, { [NAME]: name });
      for (const [work, ms] of Object.entries(level.delayMs ?? {}))
        delay.add(ms / 1000, { [NAME]: name, [WORK]: work });
    }
    for (const each of all) each.flush(result);
  };
  const gauges = all.map(({ gauge }) => gauge);
  meter.addBatchObservableCallback(collect, gauges);
  return () => meter.removeBatchObservableCallback(collect, gauges);
}
