import type * as Core from "@loadgate/core";
import type { Case, Step } from "./cases.ts";

type Limiter = Core.Limiter<true>;

/** A whole hour, so that a step's time tells where in a window it falls. */
const START = 1_800_000_000_000;

// Only released fields are described, so that new ones do not disturb the recording.
function describeDecision(decision: Core.Decision & { delayMs?: number }): string {
  const { accepted, reason, retryInMs, remaining, resetInMs, limit, degraded, delayMs } = decision;
  return Object.entries({ accepted, reason, retryInMs, remaining, resetInMs, limit, degraded, delayMs })
    .flatMap(([name, value]) => (value === undefined ? [] : `${name}=${value}`))
    .join(" ");
}

function describeStats({ limits }: Core.Stats): string {
  return limits
    .map(({ name, used, maxLoad, segments }) => `${name} ${used}/${maxLoad} [${segments}]`)
    .join("; ");
}

export interface Played {
  /** One line for each step that has an answer. */
  readonly answers: string[];
  /** Still open, since closing it would give a lease back. */
  readonly limiter: Limiter;
}

/** Takes a case's steps on a scripted clock. It imports nothing, so that any build can be passed in. */
export async function play(
  createLimiter: typeof Core.createLimiter,
  store: Core.Store,
  { options, tenant }: Case,
  steps: readonly Step[],
): Promise<Played> {
  let now = START;
  let latest: Core.Decision | undefined;
  const limiter = createLimiter({ ...options, store, onStoreError: "deny", now: () => now });

  const take = async (step: Step): Promise<unknown> => {
    switch (step[1]) {
      case "submit":
      case "probe":
      case "reserve":
        latest = await limiter[step[1]](tenant, step[2]);
        return `${step[2]}: ${describeDecision(latest)}`;
      case "stats":
        return describeStats(await limiter.stats(tenant));
      case "settle":
        return limiter.settle(latest as Core.Decision, step[2]);
      case "cancel":
        return (latest as Core.Reservation<true>).cancel();
      case "block":
        return limiter.block(tenant, step[2]);
      case "reset":
        return limiter.reset(tenant);
      case "update":
        return limiter.update(step[2]);
    }
  };

  const answers: string[] = [];
  for (const step of steps) {
    now = START + step[0];
    const answer = await take(step);
    if (answer !== undefined) answers.push(`${step[0]} ms, ${step[1]} ${answer}`);
  }
  return { answers, limiter };
}

/** Plays the steps, and closes the limiter. */
export async function answersOf(...parameters: Parameters<typeof play>): Promise<string[]> {
  const { answers, limiter } = await play(...parameters);
  await limiter.close();
  return answers;
}
