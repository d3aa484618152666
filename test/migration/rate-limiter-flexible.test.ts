import type { Limiter } from "@loadgate/core";
import { RateLimiterMemory } from "rate-limiter-flexible";
import { describe, expect, test } from "vitest";
import { type Edit, EVERYONE, run, Section } from "./guide.ts";
import { type Admit, type Call, charge, setClock, times } from "./traffic.ts";

const guide = new Section("rate-limiter-flexible");
const ONE = { load: 1 };

async function open(before: Edit[] = [], after: Edit[] = []) {
  setClock(0);
  const result = "[limiter, admit]";
  const [peer, theirs] = await run<[RateLimiterMemory, Admit]>(
    guide.before(...before),
    { RateLimiterMemory },
    result,
  );
  const [loadgate, ours] = await run<[Limiter, Admit]>(guide.after(...after), {}, result);
  const both = async (...calls: Call[]): Promise<string[]> => [
    await charge(theirs, calls),
    await charge(ours, calls),
  ];
  return { peer, loadgate, both };
}

const openWithoutBlock = (): ReturnType<typeof open> =>
  open([[", blockDuration: 600", ""]], [[', lockout: { for: "600s" }', ""]]);

describe("the same", () => {
  test("points, for each user and window", async () => {
    const { both } = await openWithoutBlock();
    const marks = await both({ load: 6 }, { load: 4 }, ONE, { load: 10, user: "bo" }, 59, ONE, 61, {
      load: 10,
    });
    expect(marks).toEqual(times(2, "++-+-+"));
  });

  test("a block starts at the first refusal, and later ones do not extend it", async () => {
    const { both } = await open();
    expect(await both({ load: 10 }, 30, ONE, 300, ONE, 629, ONE, 631, { load: 10 })).toEqual(
      times(2, "+---+"),
    );
  });

  test("what is left, and the wait", async () => {
    const { peer, loadgate } = await open();
    expect(await peer.consume("ada", 4)).toMatchObject({ remainingPoints: 6, msBeforeNext: 60_000 });
    expect(loadgate.submit("ada", 4)).toMatchObject({ remaining: 6, resetInMs: 60_000 });
    await expect(peer.consume("ada", 7)).rejects.toMatchObject({ msBeforeNext: 600_000 });
    expect(loadgate.submit("ada", 7)).toMatchObject({ accepted: false, retryInMs: 600_000 });
    guide.states("A refusal is a result, not a rejection");
  });

  test("a penalty, and forgetting a user", async () => {
    const { peer, loadgate, both } = await open();
    await peer.penalty("ada", 9);
    loadgate.adjust("ada", 9);
    expect(await both(ONE, ONE)).toEqual(["+-", "+-"]);
    await peer.delete("ada");
    loadgate.reset("ada");
    expect(await both({ load: 10 })).toEqual(["+", "+"]);
  });
});

describe("different, and stated", () => {
  test("a refused load is not charged", async () => {
    const { both } = await openWithoutBlock();
    expect(await both({ load: 6 }, { load: 6 }, ONE)).toEqual(["+--", "+-+"]);
    EVERYONE.states("A refused request costs nothing");
  });

  test("a load that can never fit", async () => {
    expect(await (await open()).both({ load: 11 }, 61, ONE)).toEqual(["--", "-+"]);
    guide.states("refused without a lockout");
  });

  test("a reward beyond the usage", async () => {
    const { peer, loadgate, both } = await open();
    await peer.reward("ada", 1);
    loadgate.adjust("ada", -1);
    expect(await both({ load: 10 }, ONE)).toEqual(["++", "+-"]);
    guide.states("stops at zero usage");
  });

  test("the length of a block", async () => {
    const { peer, loadgate, both } = await open();
    for (const limiter of [peer, loadgate])
      await Promise.all([limiter.block("ada", 0), limiter.block("bo", 5000)]);
    await peer.block("cy", 0);
    loadgate.block("cy", Number.POSITIVE_INFINITY);
    expect(await both(6, ONE, { load: 1, user: "bo" }, { load: 1, user: "cy" })).toEqual(["---", "++-"]);
    guide.states("0 lifts the block");
    guide.states("milliseconds, not seconds");
  });
});
