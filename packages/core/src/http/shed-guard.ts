import { LoadShedder } from "../guards/shedder/shedder.js";
import type { Shedder, ShedderOptions } from "../guards/shedder/types.js";
import { checkObject } from "../shared/checks.js";
import { invalidOption } from "../shared/errors.js";
import type { Logger } from "../shared/warnings.js";
import type { Guard } from "./guard.js";

export function openShedGuard(shed: true | Shedder | ShedderOptions, logger: Logger | undefined): Guard {
  const isGiven = shed instanceof LoadShedder;
  if (!isGiven && shed !== true && (typeof shed !== "object" || shed === null || "admit" in shed)) {
    throw invalidOption("shed", "true, a shedder's options, or a shedder from createShedder()", shed);
  }
  const options = shed === true ? {} : checkObject("shed", shed as ShedderOptions);
  const shedder = isGiven ? shed : new LoadShedder({ ...options, logger: options.logger ?? logger }, "shed.");
  return {
    // A second `shed: true` would only queue the request again behind the same event loop.
    identity: shed,
    kind: "shedder",
    part: shedder,
    enter: (applicant) => shedder.enter(applicant),
    close(): void {
      if (!isGiven) shedder.close();
    },
  };
}
