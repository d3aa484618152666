import { checkSignal } from "../../shared/checks.js";
import { Emitter } from "../../shared/emitter.js";
import { invalidArgument, invalidOption } from "../../shared/errors.js";
import { checkOptions } from "../../shared/unknown-options.js";
import { DisposablePermit } from "../disposable-permit.js";
import { PRIORITIES, tierOf } from "../priority.js";
import type { Lane } from "./lane.js";
import { LoadShedder, type Total } from "./shedder.js";
import { isOverloaded, statsOf } from "./stats.js";
import type {
  Admission,
  AdmitOptions,
  Shedder,
  ShedderEvents,
  ShedderOptions,
  ShedderStats,
} from "./types.js";
import type { Arrival, ShedDecision } from "./work.js";

function toAdmission(decision: ShedDecision): Admission {
  const { accepted, waitedMs } = decision;
  const { reason, retryInMs } = accepted ? { reason: "accepted" as const, retryInMs: 0 } : decision;
  const permit = new DisposablePermit((outcome) => accepted && decision.release(outcome));
  return Object.assign(permit, { accepted, reason, retryInMs, waitedMs });
}

/** Adds `admit`, stats and events, which a gate never uses and so should not have to bundle. */
export class StandaloneShedder extends LoadShedder implements Shedder {
  readonly #events = new Emitter<ShedderEvents>(
    ["overloaded", "recovered", "admitted", "shed", "wouldShed"],
    this.settings.logger,
  );
  #wasOverloaded = false;

  async admit(options: AdmitOptions = {}): Promise<Admission> {
    checkOptions(options, ["priority", "tenant", "route", "signal"]);
    const { priority = "normal", tenant = "", route = "", signal } = options;
    if (typeof tenant !== "string") throw invalidArgument("The tenant", "a string", tenant);
    if (typeof route !== "string") throw invalidArgument("The route", "a string", route);
    checkSignal(signal)?.throwIfAborted();
    // Work that is named like an HTTP route shares that route's lane.
    const [, method, pattern = route] = /^([A-Z]+) (.+)$/.exec(route) ?? [];
    const tier = tierOf("priority", priority, invalidOption);
    const entry = this.enter({ tier, tenant, route: pattern, method });
    if (entry.accepted !== undefined) return toAdmission(entry);
    signal?.addEventListener("abort", entry.leave);
    const decision = await entry.answer;
    signal?.removeEventListener("abort", entry.leave);
    if (decision !== undefined && !signal?.aborted) return toAdmission(decision);
    if (decision?.accepted) decision.release("ignored");
    throw signal?.reason;
  }

  stats(): ShedderStats {
    return statsOf(this);
  }

  on<Name extends keyof ShedderEvents>(
    event: Name,
    listener: (event: ShedderEvents[Name]) => unknown,
  ): () => void {
    return this.#events.on(event, listener);
  }

  override close(): void {
    super.close();
    this.#events.clear();
  }

  protected override upkeep(now: number): void {
    super.upkeep(now);
    if (isOverloaded(this) === this.#wasOverloaded) return;
    this.#wasOverloaded = !this.#wasOverloaded;
    this.#events.emit(this.#wasOverloaded ? "overloaded" : "recovered", this.stats());
  }

  protected override count(total: Total, arrival: Arrival, lane: Lane, decision: ShedDecision): void {
    super.count(total, arrival, lane, decision);
    if (!this.#events.listeners[total]) return;
    const { tenant, tier } = arrival;
    const event = { tenant, priority: PRIORITIES[tier], waitedMs: decision.waitedMs, route: lane.route };
    this.#events.emit(
      total,
      decision.accepted ? event : { ...event, reason: decision.reason, cause: lane.shedFor },
    );
  }
}

/**
 * Creates overload protection that needs no tuning.
 *
 * @example
 * using admission = await shedder.admit({ priority: "low", tenant });
 * if (admission.accepted) await work();
 */
export function createShedder(options: ShedderOptions = {}): Shedder {
  return new StandaloneShedder(options);
}
