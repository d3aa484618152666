import { checkSignal } from "../../shared/checks.js";
import { Emitter } from "../../shared/emitter.js";
import { invalidArgument, invalidOption } from "../../shared/errors.js";
import { checkOptions } from "../../shared/unknown-options.js";
import { PRIORITIES, tierOf } from "../priority.js";
import { ShedAdmission } from "./admission.js";
import { LoadShedder } from "./shedder.js";
import { isOverloaded, statsOf } from "./stats.js";
import type {
  Admission,
  AdmitOptions,
  Shedder,
  ShedderEvents,
  ShedderOptions,
  ShedderStats,
} from "./types.js";

/** Adds `admit`, stats and events, which a gate never uses and so should not have to bundle. */
export class StandaloneShedder extends LoadShedder implements Shedder {
  readonly #events: Emitter<ShedderEvents>;

  constructor(options: ShedderOptions) {
    super(options);
    const events = new Emitter<ShedderEvents>(
      ["overloaded", "recovered", "admitted", "shed", "wouldShed"],
      this.settings.logger,
    );
    let wasOverloaded = false;
    this.#events = events;
    this.observer = {
      decided({ tenant, tier, waitMs }, { route, shedFor: cause }, waitedMs, reason): void {
        const name = reason ? (waitMs === 0 ? "wouldShed" : "shed") : "admitted";
        if (events.listeners[name])
          events.emit(name, {
            tenant,
            priority: PRIORITIES[tier],
            waitedMs,
            route,
            ...(reason && { reason, cause }),
          });
      },
      reviewed: (): void => {
        if (isOverloaded(this) === wasOverloaded) return;
        wasOverloaded = !wasOverloaded;
        events.emit(wasOverloaded ? "overloaded" : "recovered", this.stats());
      },
    };
  }

  async admit(options: AdmitOptions = {}): Promise<Admission> {
    checkOptions(options, ["priority", "tenant", "route", "signal"]);
    const { priority = "normal", tenant = "", route = "", signal } = options;
    if (typeof tenant !== "string") throw invalidArgument("The tenant", "a string", tenant);
    if (typeof route !== "string") throw invalidArgument("The route", "a string", route);
    checkSignal(signal)?.throwIfAborted();
    // Work that is named like an HTTP route shares that route's lane.
    const [, method, pattern = route] = /^([A-Z]+) (.+)$/.exec(route) ?? [];
    const entry = this.enter({
      tier: tierOf("priority", priority, invalidOption),
      tenant,
      route: pattern,
      method,
    });
    if (entry.accepted !== undefined) return new ShedAdmission(entry);
    signal?.addEventListener("abort", entry.leave);
    const decision = await entry.answer;
    signal?.removeEventListener("abort", entry.leave);
    if (decision !== undefined && !signal?.aborted) return new ShedAdmission(decision);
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
