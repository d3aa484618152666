import { LoadShedder } from "../admission/shedding/shedder.js";
import type { Shedder, ShedderOptions } from "../admission/shedding/types.js";
import { invalidOption } from "../shared/errors.js";
import type { Denial, Grant, Guard, Pending } from "./guard.js";

export function openShedGuard(shed: true | Shedder | ShedderOptions): Guard {
  const isGiven = shed instanceof LoadShedder;
  const isOptions = typeof shed === "object" && shed !== null && !Array.isArray(shed) && !("admit" in shed);
  if (!isGiven && !isOptions && shed !== true) {
    throw invalidOption("shed", "true, a shedder's options, or a shedder from createShedder()", shed);
  }
  const shedder = isGiven ? shed : new LoadShedder(shed === true ? {} : (shed as ShedderOptions), "shed.");
  return {
    // A second `shed: true` would only queue the request again behind the same event loop.
    identity: shed,
    kind: "shedder",
    enter: (applicant) => shedder.enter(applicant) as Grant | Denial | Pending,
    close(): void {
      if (!isGiven) shedder.close();
    },
  };
}
