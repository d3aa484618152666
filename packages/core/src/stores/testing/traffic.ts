import type { LimiterDecision } from "../../limiter/decision.js";
import type { CoreLimiter } from "../../limiter/limiter.js";
import type { Decision, Limiter, LimiterUpdate } from "../../limiter/types.js";
import type { MaybePromise } from "../../shared/maybe-promise.js";
import { Dice } from "./dice.js";
import type { Scenario } from "./scenarios.js";
import { expectSame, type Trial } from "./trial.js";

const TENANTS = ["a", "b", "c"];
const BLOCKS = [0, 0, 1, 1500, 12_000, Infinity];
const SETTLE_FACTORS = [0, 0, 0.5, 1, 1.5, 3];
const OVERRIDES = [1, 900, 5000, 40_000, Infinity];
/** Old enough charges that some have expired, and some belong to a tenant that was reset. */
const REMEMBERED_CHARGES = 12;

/** One of the two limiters, with what it has said so far. */
interface Side {
  readonly limiter: Limiter<boolean>;
  readonly charges: { decision: Decision; load: number }[];
  /** Fines, lockouts and low balances. */
  readonly events: { readonly tenant: string }[];
}

type Action = readonly [description: string, act: (side: Side) => unknown];

function call(method: string, ...parts: unknown[]): string {
  const shown = parts.map((part) => (typeof part === "string" ? JSON.stringify(part.slice(0, 70)) : part));
  return `${method}(${shown.join(", ")})`;
}

async function charge(side: Side, load: number, asked: MaybePromise<Decision>): Promise<Decision> {
  const decision = await asked;
  if (decision.accepted) side.charges.unshift({ decision, load });
  side.charges.splice(REMEMBERED_CHARGES);
  return decision;
}

async function settle({ limiter, charges }: Side, age: number, factor: number): Promise<unknown> {
  const [charged] = charges.splice(age % Math.max(1, charges.length), 1);
  if (charged === undefined) return undefined;
  await limiter.settle(charged.decision, charged.load * factor);
  return limiter.stats(charged.decision.tenant);
}

function draw(dice: Dice, { tenants = TENANTS, loads, blocks = BLOCKS, maxDelays, plans }: Scenario): Action {
  const [tenant, load, roll] = [dice.pick(tenants), dice.pick(loads), dice.below(100)];
  const plan = plans && dice.pick(plans);
  if (roll < 15 && maxDelays) {
    const maxDelay = dice.pick(maxDelays);
    return [
      call("reserve", tenant, load, maxDelay),
      (side) => charge(side, load, side.limiter.reserve(tenant, load, { maxDelay, plan })),
    ];
  }
  if (roll < 54)
    return [
      call("submit", tenant, load),
      (side) => charge(side, load, side.limiter.submit(tenant, load, { plan })),
    ];
  if (roll < 62) {
    return [
      call("submitUntil", tenant, load),
      (side) => charge(side, load, side.limiter.submitUntil(tenant, load, { timeout: 0, plan })),
    ];
  }
  if (roll < 70) return [call("probe", tenant, load), ({ limiter }) => limiter.probe(tenant, load, { plan })];
  if (roll < 78) return [call("stats", tenant), ({ limiter }) => limiter.stats(tenant, { plan })];
  if (roll < 93) {
    const [age, factor] = [dice.below(REMEMBERED_CHARGES), dice.pick(SETTLE_FACTORS)];
    return [`settle at ${factor} times the load, then stats`, (side) => settle(side, age, factor)];
  }
  if (roll < 97) {
    const ms = dice.pick(blocks);
    return [call("block", tenant, ms), ({ limiter }) => limiter.block(tenant, ms)];
  }
  return [call("reset", tenant), ({ limiter }) => limiter.reset(tenant)];
}

/** The calls that change a tenant without a decision. */
function drawChange(dice: Dice, { tenants = TENANTS, loads, plans = [] }: Scenario): Action {
  const [tenant, load, plan, roll] = [dice.pick(tenants), dice.pick(loads), dice.pick(plans), dice.below(10)];
  const thenStats = (description: string, act: (side: Side) => unknown): Action => [
    `${description}, then stats`,
    async (side) => [await act(side), await side.limiter.stats(tenant)],
  ];
  if (roll < 4) {
    const ms = dice.pick(OVERRIDES);
    return thenStats(call("override", tenant, JSON.stringify(plan), ms), ({ limiter }) =>
      limiter.override(tenant, plan, { for: ms }),
    );
  }
  if (roll < 8) {
    const change = roll < 6 ? load : -load;
    return thenStats(call("adjust", tenant, change), ({ limiter, charges }) => {
      // Whether a charge that has been given back can still be refunded is left to the store.
      if (change < 0)
        charges.splice(0, Infinity, ...charges.filter(({ decision }) => decision.tenant !== tenant));
      return limiter.adjust(tenant, change, { plan });
    });
  }
  if (roll < 9) return thenStats(call("unblock", tenant), ({ limiter }) => limiter.unblock(tenant));
  return thenStats(call("forgive", tenant), async ({ limiter }) =>
    (limiter as unknown as CoreLimiter).forgive((await limiter.probe(tenant, 0)) as LimiterDecision),
  );
}

/** The calls that only the adapters make. */
function drawInternal(dice: Dice, { tenants = TENANTS, loads, skips = [] }: Scenario): Action {
  const [tenant, load, skipped] = [dice.pick(tenants), dice.pick(loads), dice.pick(skips)];
  const [roll, age] = [dice.below(10), dice.below(4)];
  const core = ({ limiter }: Side): CoreLimiter => limiter as unknown as CoreLimiter;
  const without = `without [${skipped}]`;
  if (roll < 1)
    return [
      `${call("probe", tenant, load)} ${without}`,
      (side) => core(side).probeSkipping(tenant, load, skipped),
    ];
  if (roll < 4) {
    return [
      `${call("submit", tenant, load)} ${without}`,
      (side) => charge(side, load, core(side).submitSkipping(tenant, load, skipped)),
    ];
  }
  const change = async (side: Side): Promise<unknown> => {
    const earlier = side.charges[age]?.decision as LimiterDecision | undefined;
    if (earlier === undefined) return undefined;
    if (roll >= 7) side.charges.splice(age, 1);
    const answer = await (roll < 7
      ? core(side).amend(earlier, load)
      : charge(side, load, core(side).raise(earlier, load, { skipped })));
    return [answer, await side.limiter.stats(earlier.tenant)];
  };
  return [`${roll < 7 ? `amend to ${load}` : `raise to ${load} ${without}`}, then stats`, change];
}

async function update({ limiter }: Side, change: LimiterUpdate, scenario: Scenario): Promise<unknown> {
  const { tenants = TENANTS, reshapes } = scenario;
  // A load of 0 passes whatever the tenant's state, and settling it upwards always charges.
  const free = reshapes ? await Promise.all(tenants.map((tenant) => limiter.submit(tenant, 0))) : [];
  limiter.update(change);
  for (const decision of free) await limiter.settle(decision, 0.001);
  return Promise.all(tenants.map((tenant) => limiter.stats(tenant)));
}

/** Only each tenant's own events have an order, since the nodes of a cluster answer side by side. */
function takeEvents({ events }: Side): Side["events"] {
  return events.splice(0).sort((a, b) => Number(a.tenant > b.tenant) - Number(a.tenant < b.tenant));
}

function sideOf(limiter: Limiter<boolean>): Side {
  const events: Side["events"] = [];
  for (const name of ["penalized", "lockedOut", "lowBalance"] as const)
    limiter.on(name, (event) => events.push(event));
  return { limiter, charges: [], events };
}

/** Plays the same seeded traffic in memory and on the store, and throws at the first answer that differs. */
export async function compareTraffic(
  trial: Trial,
  scenario: Scenario,
  seed: number,
  steps: number,
): Promise<void> {
  const { ticks, tenants = TENANTS, updates = [] } = scenario;
  const options =
    typeof scenario.options === "function" ? scenario.options(() => trial.time) : scenario.options;
  const dice = new Dice(seed);
  const [memory, stored] = [sideOf(trial.inMemory(options)), sideOf(await trial.onStore(options))];
  let step = 0;
  const compare = async ([description, act]: Action): Promise<void> => {
    const [expected, actual] = [await act(memory), await act(stored)];
    const where = `Seed ${seed}, step ${step}, time ${trial.time}: ${description}`;
    expectSame(`${where} differs from memory.`, actual, expected);
    expectSame(`${where} raises other events than in memory.`, takeEvents(stored), takeEvents(memory));
  };
  for (let phase = 0; phase <= updates.length; phase++) {
    if (phase > 0) {
      // Time is all that tells a charge before an update from one after it.
      trial.time++;
      await compare([`update ${phase}, then stats`, (side) => update(side, updates[phase - 1], scenario)]);
    }
    for (; step < (steps * (phase + 1)) / (updates.length + 1); step++) {
      if (dice.below(4) === 0) trial.time += dice.pick(ticks);
      if (scenario.plans && dice.below(8) === 0) await compare(drawChange(dice, scenario));
      await compare((scenario.skips && dice.below(2) === 0 ? drawInternal : draw)(dice, scenario));
    }
  }
  for (const tenant of tenants) {
    await compare([call("stats", tenant), ({ limiter }) => limiter.stats(tenant)]);
    // A block or an override without end would stay in the database for ever.
    if (scenario.plans) await stored.limiter.override(tenant, null);
    await stored.limiter.reset(tenant);
  }
}
