import { once } from "node:events";
import { createServer, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { answerRefusal, createGate, type Refusal, sendRefusal, watchAnswer } from "../../src/http/index.js";
import { blankAdapter } from "../support/adapter.js";

/** Runs `handle` for one request to a real server. */
async function exchange<Result>(handle: (response: ServerResponse) => Result) {
  const results: Result[] = [];
  const server = createServer((_request, response) => void results.push(handle(response)));
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  const answer = await fetch(`http://127.0.0.1:${(server.address() as AddressInfo).port}`);
  return { result: results[0], status: answer.status, text: await answer.text() };
}

function refuseBy(send: typeof answerRefusal, onRefused?: () => void) {
  const denied = createGate(blankAdapter, { deny: ["127.0.0.1"] }).check({}, undefined) as Refusal<object>;
  return exchange((raw) => {
    const wrapper = { status: (statusCode: number) => Object.assign(raw, { statusCode }) };
    const pending = send({ ...denied, onRefused }, {}, wrapper, raw, (_wrapper, body) => raw.end(body?.text));
    return { isPending: pending instanceof Promise, hasEnded: raw.writableEnded };
  });
}

const DENIED = { status: 403, text: expect.stringContaining('"reason":"denied"') };

test("answerRefusal answers at once, and makes a promise only for onRefused", async () => {
  expect(await refuseBy(answerRefusal)).toEqual({ ...DENIED, result: { isPending: false, hasEnded: true } });
  expect(await refuseBy(answerRefusal, () => {})).toEqual({
    ...DENIED,
    result: { isPending: true, hasEnded: false },
  });
});

test("sendRefusal always gives a promise", async () => {
  expect(await refuseBy(sendRefusal)).toEqual({ ...DENIED, result: { isPending: true, hasEnded: true } });
});

test("watching for the answer leaves the app all the listeners that Node allows it", async () => {
  const { result } = await exchange((response) => {
    const room = (): number => response.getMaxListeners() - response.listenerCount("close");
    const before = room();
    for (let watchers = 0; watchers < 3; watchers++) watchAnswer(response, () => {});
    const after = room();
    response.end();
    return { before, after };
  });
  expect(result.after).toBe(result.before);
});
