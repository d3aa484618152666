import { toAmount } from "../../algorithms/amounts.js";
import { invalidArgument } from "../../shared/errors.js";
import type { RequestMeter } from "../types.js";
import { Bill } from "./metering.js";
import { latestVisit, type Visit } from "./state.js";

/** Bad loads throw here too, so that a mistake does not hide behind an exemption. */
const UNCHARGED: RequestMeter = {
  add: (load) => void toAmount(load),
  settle: (load) => Promise.resolve(void toAmount(load)),
};

function nameOf({ limiter, plan: { budget } }: Visit<object, unknown>): string | undefined {
  return (limiter || (typeof budget === "object" ? budget : undefined))?.name;
}

/**
 * The meter of the last budget that the request came to, or of the one whose limiter has the given name.
 * It does nothing if the request passed that budget uncounted.
 */
export function meterOf(request: object, name?: string): RequestMeter {
  if (typeof request !== "object" || request === null)
    throw invalidArgument("The request", "the framework's request or context", request);
  const trail = latestVisit<object, unknown>(request)?.trail() ?? [];
  // An exempt budget must not hand its bill to an earlier one, which may count in other units.
  const budgets = trail.filter(({ plan }) => plan.budget !== false);
  const visit = budgets.findLast((each) => name === undefined || nameOf(each) === name);
  if (visit) return visit.isCharged ? exposed(Bill.of(visit)) : UNCHARGED;
  const names = budgets.map(nameOf);
  if (names.length === 0 || names.includes(undefined)) return UNCHARGED;
  const known = [...new Set(names)].map((each) => JSON.stringify(each)).join(", ");
  throw invalidArgument("The meter's name", `that of a limiter on this request (${known})`, name);
}

/** Its methods work apart from it, as in `stream.on("usage", meter.add)`. */
function exposed(bill: RequestMeter): RequestMeter {
  return { add: (load) => bill.add(load), settle: (load) => bill.settle(load) };
}
