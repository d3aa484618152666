import { toAmount } from "../../limiter/loads.js";
import { invalidArgument } from "../../shared/errors.js";
import type { MaybePromise } from "../../shared/maybe-promise.js";
import type { RequestMeter } from "../types.js";
import { openMeter } from "./metering.js";
import {
  type Charge,
  isCharged,
  keepAlive,
  type OpenMeter,
  type RequestState,
  STATE,
  type WithState,
} from "./state.js";

function nameOf({ limiter, step }: Charge): string | undefined {
  return (limiter ?? (typeof step.limiter === "object" ? step.limiter : undefined))?.name;
}

/** Its methods work apart from it, as in `stream.on("usage", meter.add)`. */
function meterOfAll(state: RequestState | undefined, meters: readonly OpenMeter[] = []): RequestMeter {
  const raise = (meter: OpenMeter, amount: number): MaybePromise<void> => {
    const posted = meter.raiseTo(amount);
    keepAlive(state as RequestState, posted);
    return posted;
  };
  // A bad load throws even without a meter, so that a mistake does not hide behind an exemption.
  return {
    add(load): void {
      const amount = toAmount(load);
      for (const meter of meters) {
        if (meter.total !== undefined || meter.isOver) raise(meter, (meter.total ?? 0) + amount);
        else meter.added = (meter.added ?? 0) + amount;
      }
    },
    settle(load): Promise<void> {
      const amount = toAmount(load);
      return Promise.all(meters.map((meter) => raise(meter, amount))).then(() => undefined);
    },
  };
}

/** The meters of a charge and of the limits that were resized from its budget. */
function metersOf(state: RequestState, chosen: Charge): OpenMeter[] {
  const index = chosen.paidBy ?? state.charges.indexOf(chosen);
  return state.charges.flatMap((charge, at) =>
    isCharged(charge) && (charge.step.partOf ?? at) === index ? openMeter(state, at) : [],
  );
}

/**
 * The meter of the last enforced budget that the request came to, or of the one whose limiter has the given name.
 * It does nothing if the request passed that budget uncounted.
 */
export function meterOf(request: object, name?: string): RequestMeter {
  if (typeof request !== "object" || request === null)
    throw invalidArgument("The request", "the framework's request or context", request);
  const state = (request as WithState)[STATE];
  if (state === undefined) return meterOfAll(state);
  // An exempt budget must not hand its cost to an earlier one, which may count in other units.
  const budgets = state.charges
    .slice(0, state.reached.steps.budgets.length)
    .filter((charge) => charge !== undefined)
    .filter(({ step }) => step.budget.source !== false && step.partOf === undefined);
  // As with a route's load, a dry run hears of the cost and does not take it from the budget that is enforced.
  const chosen =
    name === undefined
      ? budgets.slice(budgets.findLastIndex(({ step }) => !step.dryRun))
      : budgets.filter((each) => nameOf(each) === name).slice(-1);
  if (chosen.length > 0)
    return meterOfAll(
      state,
      chosen.flatMap((charge) => metersOf(state, charge)),
    );
  const names = budgets.map(nameOf);
  if (names.length === 0 || names.includes(undefined)) return meterOfAll(state);
  const known = [...new Set(names)].map((each) => JSON.stringify(each)).join(", ");
  throw invalidArgument("The meter's name", `that of a limiter on this request (${known})`, name);
}
