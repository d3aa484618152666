import type { MonitorEvents } from "@loadgate/core";
import type { Counter, Histogram, Meter } from "@opentelemetry/api";
import { DIRECTION, KIND, LIMIT, NAME, type Names, OUTCOME, PENALTY, REASON } from "./labels.js";

// The SDK's default buckets suit milliseconds.
const WAIT_SECONDS = [0.001, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60];
const STORE_SECONDS = [0.00025, 0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1];

export type Recorders = { [Name in keyof MonitorEvents]: (event: MonitorEvents[Name]) => void };

/** Creates the counters and histograms, and for each of a monitor's events the function that records it. */
export function createRecorders(meter: Meter, names: Names): Recorders {
  const counter = (name: string, unit: string, description: string): Counter =>
    meter.createCounter(`loadgate.${name}`, { unit, description });
  const seconds = (name: string, explicitBucketBoundaries: number[], description: string): Histogram =>
    meter.createHistogram(`loadgate.${name}`, {
      unit: "s",
      description,
      advice: { explicitBucketBoundaries },
    });

  const decisions = counter("decisions", "{decision}", "Requests and direct calls decided");
  const loads = counter("load", "{load}", "Load used by accepted work, or asked for by the rest");
  const waits = seconds("wait.duration", WAIT_SECONDS, "Time spent waiting for budget or a slot");
  const penalties = counter("penalties", "{penalty}", "Fines charged");
  const fines = counter("penalty.load", "{load}", "Load charged as fines");
  const lockouts = counter("lockouts", "{lockout}", "Lockouts that this process started");
  const changes = counter("max_load.changes", "{change}", "Times that a law moved a limit");
  const storeCalls = seconds("store.duration", STORE_SECONDS, "Time that calls to the store took");
  const storeErrors = counter("store.errors", "{error}", "Calls to the store that failed or timed out");
  const fallbacks = counter("store.fallbacks", "{decision}", "Decisions made without the store");

  return {
    decision({ name, load, outcome, reason, degraded }) {
      const shown = names.bound(name);
      decisions.add(1, { [NAME]: shown, [OUTCOME]: outcome, [REASON]: reason });
      loads.add(load, { [NAME]: shown, [OUTCOME]: outcome });
      if (degraded) fallbacks.add(1, { [NAME]: shown });
    },
    waited({ name, kind, waitedMs }) {
      waits.record(waitedMs / 1000, { [NAME]: names.bound(name), [KIND]: kind });
    },
    penalized({ name, limit, kind, fine }) {
      const attributes = { [NAME]: names.bound(name), [LIMIT]: names.bound(limit), [PENALTY]: kind };
      penalties.add(1, attributes);
      fines.add(fine, attributes);
    },
    lockedOut({ name }) {
      lockouts.add(1, { [NAME]: names.bound(name) });
    },
    limitChanged({ name, limit, maxLoad, previous }) {
      const direction = maxLoad > previous ? "up" : "down";
      changes.add(1, { [NAME]: names.bound(name), [LIMIT]: names.bound(limit), [DIRECTION]: direction });
    },
    storeCall({ name, durationMs, failed }) {
      const attributes = { [NAME]: names.bound(name) };
      storeCalls.record(durationMs / 1000, attributes);
      // The series starts at 0, so that a rate shows the first error too.
      storeErrors.add(failed ? 1 : 0, attributes);
    },
  };
}
