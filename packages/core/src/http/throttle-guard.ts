import { CRITICAL } from "../guards/priority.js";
import { ENTER, WORK_KINDS } from "../guards/throttle/entrance.js";
import type { PidThrottle } from "../guards/throttle/throttle.js";
import type { WorkKind } from "../guards/throttle/types.js";
import { checkChoice } from "../shared/checks.js";
import { invalidOption } from "../shared/errors.js";
import { rejectUnknownOptions } from "../shared/unknown-options.js";
import { deny } from "./cap-guard.js";
import type { Denial, Grant, Guard, Pending } from "./guard.js";

const UNCOUNTED: Grant = { accepted: true, release: (): void => {} };
const READING_METHODS = ["GET", "HEAD", "OPTIONS", "QUERY"];

function isThrottle(value: unknown): value is PidThrottle {
  return typeof value === "object" && value !== null && ENTER in value;
}

function readOption(option: unknown): { throttle: PidThrottle; kind?: WorkKind } {
  if (isThrottle(option)) return { throttle: option };
  const { throttle, kind } = (option ?? {}) as { throttle?: unknown; kind?: unknown };
  if (!isThrottle(throttle)) {
    throw invalidOption("throttle", "a throttle from createThrottle(), { throttle, kind }, or false", option);
  }
  rejectUnknownOptions(option as object, ["throttle", "kind"], "throttle.");
  return { throttle, kind: kind === undefined ? kind : checkChoice("throttle.kind", kind, WORK_KINDS) };
}

export function openThrottleGuard(option: unknown): Guard {
  const { throttle, kind } = readOption(option);
  return {
    identity: throttle,
    kind: "throttle",
    part: throttle,
    enter({ tier }, mayWait, method = ""): Grant | Denial | Pending {
      if (!mayWait || tier === CRITICAL) return UNCOUNTED;
      const place = throttle[ENTER](kind ?? (READING_METHODS.includes(method) ? "read" : "write"));
      if (place === "passed") return UNCOUNTED;
      if (typeof place === "string") return deny(place);
      // The pipeline itself knows when the client has left, and then reads no answer.
      const answer = place.turn.then((waitedMs) => (waitedMs === undefined ? deny("closed") : UNCOUNTED));
      return { answer, leave: place.leave };
    },
    close: (): void => {},
  };
}
