import { checkSignal } from "../../shared/checks.js";
import { invalidArgument, invalidOption } from "../../shared/errors.js";
import { checkOptions } from "../../shared/unknown-options.js";
import { tierOf } from "../priority.js";
import { ShedAdmission } from "./admission.js";
import { LoadShedder } from "./shedder.js";
import type { Admission, AdmitOptions, Shedder, ShedderOptions } from "./types.js";

/** Adds `admit`, which a gate never calls and so should not have to bundle. */
class StandaloneShedder extends LoadShedder implements Shedder {
  async admit(options: AdmitOptions = {}): Promise<Admission> {
    checkOptions(options, ["priority", "tenant", "signal"]);
    const { priority = "normal", tenant = "", signal } = options;
    if (typeof tenant !== "string") throw invalidArgument("The tenant", "a string", tenant);
    checkSignal(signal)?.throwIfAborted();
    const entry = this.enter({ tier: tierOf("priority", priority, invalidOption), tenant });
    if (entry.accepted !== undefined) return new ShedAdmission(entry);
    signal?.addEventListener("abort", entry.leave);
    const decision = await entry.answer;
    signal?.removeEventListener("abort", entry.leave);
    if (decision !== undefined && !signal?.aborted) return new ShedAdmission(decision);
    if (decision?.accepted) decision.release("ignored");
    throw signal?.reason;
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
