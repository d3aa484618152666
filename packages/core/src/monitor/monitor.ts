import type { Guard } from "../guards/guard.js";
import { StandaloneShedder } from "../guards/shedder/create-shedder.js";
import type { Incoming } from "../http/incoming.js";
import type {
  Level,
  Monitor,
  MonitorEvents,
  MonitorOptions,
  PartKind,
  Snapshot,
} from "../http/monitor-types.js";
import { ask, type RequestState } from "../http/request/state.js";
import { payForReached } from "../http/request/unreached.js";
import type { Watcher } from "../http/watcher.js";
import { CoreLimiter } from "../limiter/limiter.js";
import type { LimiterEvents, Reason } from "../limiter/types.js";
import { checkInteger, checkName } from "../shared/checks.js";
import { Emitter } from "../shared/emitter.js";
import { invalidArgument } from "../shared/errors.js";
import { andThen } from "../shared/maybe-promise.js";
import { checkOptions } from "../shared/unknown-options.js";
import { hasLevel, isClosed, isPart, type Part, readLevel } from "./levels.js";
import { finalLoadOf, reportRequest } from "./request-report.js";
import { Totals } from "./totals.js";

type Subscriptions = (() => void)[];

interface Watch {
  name: string;
  /** These count a part's own decisions, until an adapter counts its requests instead. */
  readonly direct: Subscriptions;
  readonly others: Subscriptions;
}

const EVENTS = ["decision", "waited", "penalized", "lockedOut", "limitChanged", "storeCall"] as const;
const UNNAMED = "default";
/** A callback may make limiters without end, and each one listed is kept alive. */
const MOST_LISTED_PARTS = 1000;

function unsubscribe(subscriptions: Subscriptions): void {
  for (const stop of subscriptions.splice(0)) stop();
}

class PartMonitor implements Monitor, Watcher {
  readonly #events: Emitter<MonitorEvents>;
  readonly #topTenants: number;
  readonly #watches = new WeakMap<Part, Watch>();
  readonly #listed = new Map<Part, Watch>();
  #totals: Totals;

  constructor(options: MonitorOptions) {
    checkOptions(options, ["topTenants", "logger"]);
    const { topTenants = 10, logger } = options;
    this.#topTenants = checkInteger("topTenants", topTenants, 0, 1000);
    this.#events = new Emitter(EVENTS, logger);
    this.#totals = new Totals(this.#topTenants);
  }

  watch(part: unknown, name?: string): () => void {
    if (!isPart(part))
      throw invalidArgument("The part", "a limiter, a semaphore, a shedder or a throttle", part);
    if (name !== undefined) checkName("name", name);
    const isNew = !this.#watches.has(part);
    const watch = this.#watchOf(part, UNNAMED);
    watch.name = name ?? watch.name;
    if (isNew) watch.direct.push(...this.#countDecisions(part, watch));
    return (): void => {
      if (this.#watches.get(part) !== watch) return;
      unsubscribe(watch.direct);
      unsubscribe(watch.others);
      this.#watches.delete(part);
      this.#listed.delete(part);
    };
  }

  snapshot(): Snapshot {
    return this.#totals.snapshot();
  }

  async levels(): Promise<Level[]> {
    const readings = Array.from(this.#listed, async ([part, { name }]) => {
      const level = await readLevel(part);
      if (level === undefined) this.#listed.delete(part);
      return level ? [{ name, ...level }] : [];
    });
    return (await Promise.all(readings)).flat();
  }

  reset(): void {
    this.#totals = new Totals(this.#topTenants);
  }

  on<Name extends keyof MonitorEvents>(
    event: Name,
    listener: (event: MonitorEvents[Name]) => unknown,
  ): () => void {
    return this.#events.on(event, listener);
  }

  adopt(budgets: readonly unknown[], guards: readonly Guard[]): void {
    let name = UNNAMED;
    for (const budget of budgets) if (budget instanceof CoreLimiter) name = this.#adopt(budget, name);
    for (const guard of guards) this.#adopt(guard, name);
  }

  follow(incoming: Incoming): void {
    const state = incoming as RequestState;
    ask(state, this.#watchEnd);
  }

  /** A request asks each reader once, so it is reported once however many gates name this monitor. */
  readonly #watchEnd = (state: RequestState): true => {
    state.adapter.onEnd(state.request, state.response, (ending) => {
      const wasPending = state.isPending;
      void andThen(payForReached(state), () => this.#finish(state, ending.aborted && wasPending));
    });
    return true;
  };

  #finish(state: RequestState, wasAbandoned: boolean): void {
    const report = reportRequest(state, wasAbandoned);
    if (!report) return;
    // A later `limit()` or a callback may have brought parts that no gate has shown to this monitor.
    for (const each of state.charges) if (each?.limiter) this.#adopt(each.limiter, UNNAMED);
    const { charge, tenant, load, outcome, reason, degraded } = report;
    const budget = charge?.limiter ?? charge?.step.limiter;
    const name = budget instanceof CoreLimiter ? this.#adopt(budget, UNNAMED) : UNNAMED;
    for (const { step, waitedMs } of state.permits ?? []) {
      const guardName = this.#adopt(step.guard, name);
      if (waitedMs !== undefined) this.#waited(guardName, step.guard.kind, waitedMs);
    }
    const event = { name, tenant, load, outcome, reason, degraded };
    const meter = outcome === "accepted" ? state.meters?.[state.charges.indexOf(charge)] : undefined;
    if (meter === undefined) this.#decided(event);
    else void finalLoadOf(meter).then((final) => this.#decided({ ...event, load: final ?? load }));
  }

  /** Gives the name that the part is watched under. */
  #adopt(part: Part, name: string): string {
    if (!hasLevel(part)) return name;
    const watch = this.#watchOf(part, name);
    if (watch.direct.length > 0) unsubscribe(watch.direct);
    return watch.name;
  }

  #watchOf(part: Part, name: string): Watch {
    const known = this.#watches.get(part);
    if (known) return known;
    const watch: Watch = { name: part instanceof CoreLimiter ? part.name : name, direct: [], others: [] };
    if (part instanceof CoreLimiter) watch.others.push(...this.#relay(part, watch));
    this.#watches.set(part, watch);
    if (this.#listed.size >= MOST_LISTED_PARTS) this.#unlistClosed();
    if (this.#listed.size < MOST_LISTED_PARTS) this.#listed.set(part, watch);
    return watch;
  }

  #unlistClosed(): void {
    for (const part of this.#listed.keys()) if (isClosed(part)) this.#listed.delete(part);
  }

  #relay(limiter: CoreLimiter, watch: Watch): Subscriptions {
    const waited = (waitedMs: number): void => this.#waited(watch.name, "limiter", waitedMs);
    return [
      limiter.on("waitSucceeded", ({ decision }) => waited(decision.waitedMs)),
      limiter.on("waitTimedOut", ({ decision }) => waited(decision.waitedMs)),
      limiter.on("waitCancelled", ({ waitedMs }) => waited(waitedMs)),
      limiter.on("penalized", (event) => {
        this.#totals.penalties++;
        this.#events.emit("penalized", { name: watch.name, ...event });
      }),
      limiter.on("lockedOut", (event) => this.#events.emit("lockedOut", { name: watch.name, ...event })),
      limiter.on("limitChanged", (event) =>
        this.#events.emit("limitChanged", { name: watch.name, ...event }),
      ),
      // Listening to "storeError" would silence the limiter's own warning.
      limiter.on("storeCall", ({ durationMs, failed }) => {
        if (failed) this.#totals.storeErrors++;
        this.#events.emit("storeCall", { name: watch.name, durationMs, failed });
      }),
    ];
  }

  #countDecisions(part: Part, watch: Watch): Subscriptions {
    const count = (tenant: string, load: number, reason: Reason, degraded = false): void => {
      const outcome = reason === "accepted" ? reason : "refused";
      this.#decided({ name: watch.name, tenant, load, outcome, reason, degraded });
    };
    if (part instanceof CoreLimiter) {
      const listener = ({ tenant, load, decision }: LimiterEvents["accepted"]): void =>
        count(tenant, load, decision.reason, decision.degraded);
      return [part.on("accepted", listener), part.on("refused", listener)];
    }
    if (!(part instanceof StandaloneShedder)) return [];
    const answered = (tenant: string, reason: Reason, waitedMs: number): void => {
      count(tenant, 1, reason);
      if (waitedMs > 0) this.#waited(watch.name, "shedder", waitedMs);
    };
    return [
      part.on("admitted", ({ tenant, waitedMs }) => answered(tenant, "accepted", waitedMs)),
      part.on("shed", ({ tenant, reason, waitedMs }) => answered(tenant, reason, waitedMs)),
    ];
  }

  #decided(event: MonitorEvents["decision"]): void {
    this.#totals.add(event);
    if (this.#events.listeners.decision) this.#events.emit("decision", event);
  }

  #waited(name: string, kind: PartKind, waitedMs: number): void {
    this.#events.emit("waited", { name, kind, waitedMs });
  }
}

/**
 * Creates a view of what limiters, caps and shedders decide, in bounded memory.
 *
 * @example
 * const monitor = createMonitor();
 * app.use(limit({ maxLoad: 100, window: "1m", shed: true, monitor }));
 * const { refusalRate, heaviest } = monitor.snapshot();
 */
export function createMonitor(options: MonitorOptions = {}): Monitor {
  return new PartMonitor(options);
}
