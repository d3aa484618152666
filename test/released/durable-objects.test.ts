import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { ROOT } from "../../scripts/workspace.js";
import { CALL_CASES, CASES } from "./cases.ts";
import { readFixture, releasedAnswers } from "./fixtures.ts";
import type { Exchange } from "./worker.ts";
import { startWorkerd, type Workerd } from "./workerd.ts";

let workerd: Workerd;

beforeAll(async () => {
  workerd = await startWorkerd(ROOT);
});
afterAll(() => workerd.stop());

/** Gives the object's name. */
async function load(title: string): Promise<string> {
  const [state] = readFixture("durable-objects", title);
  await workerd.ask("load", state);
  return state.name;
}

test.each(CASES)("an object opens the release's storage of $title", async (each) => {
  // The release's alarm may ring first, and must not take the record for expired.
  await workerd.ask("ring", await load(each.title));

  expect((await workerd.ask("play", each, each.after)).answers).toEqual(releasedAnswers(each.title));
});

// During a deploy a Worker and an object can run different releases. Calls and answers may only gain fields.
describe.each(CALL_CASES)("with $title", (each) => {
  const released = readFixture("durable-object-calls", each.title);

  test("an object answers the release's Worker as the release did", async () => {
    await load(each.title);
    const exchanges: Exchange[] = [];
    for (const { name, call } of released)
      exchanges.push({ name, call, answer: await workerd.ask("call", name, call) });

    expect(exchanges).toMatchObject(released);
  });

  test("a Worker sends all that the release's object expects", async () => {
    await load(each.title);

    expect((await workerd.ask("play", each, each.after)).exchanges).toMatchObject(released);
  });
});
