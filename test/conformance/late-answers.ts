import { describe, expect, onTestFinished, test } from "vitest";
import { recordingLogger } from "./combining/support.ts";
import type { Driver } from "./driver.ts";
import { PATHS, perMinute, serve } from "./fixtures.ts";

/** A promise of another library: it has a `then`, and no relation to the global class. */
function thenable<Value>(value: Value): PromiseLike<Value> {
  // biome-ignore lint/suspicious/noThenProperty: that is what is being tested
  return { then: (resolve, reject) => Promise.resolve(value).then(resolve, reject) };
}

export function describeLateAnswers(driver: Driver): void {
  describe("answers that come later", () => {
    test.for(PATHS)(
      "any thenable is a promise, also under another global Promise, $path",
      async ({ budget }) => {
        const site = await serve(driver, {
          ...budget(4),
          key: () => thenable("ada"),
          load: () => thenable(2),
        });
        const Native = Promise;
        globalThis.Promise = class<Value> extends Native<Value> {};
        onTestFinished(() => {
          globalThis.Promise = Native;
        });
        expect(await site.statuses("/", "/", "/")).toEqual([200, 200, 429]);
      },
    );

    test("an onRefused that answers after it has returned throws nothing, and the usual refusal stands", async () => {
      const logger = recordingLogger();
      const answer = driver.answerWith(() => ({ status: 418, body: "late" })) as (
        ...args: unknown[]
      ) => unknown;
      let answerLate = (): unknown => undefined;
      const onRefused = (...args: unknown[]): void => {
        answerLate = () => answer(...args);
      };
      const site = await serve(driver, { ...perMinute(1), onRefused, logger });
      expect(await site.statuses("/", "/")).toEqual([200, 429]);
      // Where an answer is a value that is returned, a late one reaches nobody.
      const isValue = answerLate() instanceof Response;
      expect(logger.codes).toEqual(isValue ? [] : ["LOADGATE_LATE_ANSWER"]);
    });

    test("a finished response is not aborted, with or without a body", async () => {
      const endings: unknown[] = [];
      const refundWhen = (ending: { aborted: boolean }): boolean =>
        endings.push(ending) > 0 && ending.aborted;
      const site = await serve(driver, { ...perMinute(2), refundWhen, shed: true, concurrency: 5 });
      const statuses = [(await site.send("HEAD", "/")).status, ...(await site.statuses("/", "/"))];
      expect(statuses).toEqual([200, 200, 429]);
      expect(endings).toEqual(new Array(2).fill({ status: 200, aborted: false }));
    });
  });
}
