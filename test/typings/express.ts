import { type Plan, type PlanOptions, requestUnits, type WaitOptions } from "@loadgate/core";
import { createLimiter, type Decision, limit, meter, type RateLimitOptions } from "@loadgate/express";
import express from "express";
import { expectTypeOf } from "vitest";

const options: RateLimitOptions = {
  limiter: createLimiter({ maxLoad: 10, window: "1s" }),
  key: ["ip", { header: "x-api-key" }, async (request) => request.get("x-team")],
  load: (_request, response) => response.locals.load,
  onRefused: (_request, response, decision) => response.json(decision),
};

express()
  .use(limit(options), limit())
  .get("/:id", limit({ load: 5 }), (request) => {
    expectTypeOf(request.rateLimit).toEqualTypeOf<Decision | undefined>();
    expectTypeOf(request.params.id).toEqualTypeOf<string>();
  });

express
  .Router()
  .use([limit()])
  .use("/api", limit() satisfies express.RequestHandler);

// @ts-expect-error A load is a number.
limit({ load: (request) => request.path });
// @ts-expect-error The option is called "window".
limit({ windowMs: 1000 });

express().get("/", limit({ actualLoad: requestUnits() }), (request, response) => {
  meter(request, "tokens").add(1);
  // @ts-expect-error The meter belongs to the request.
  meter(response);
});
limit({ actualLoad: ({ aborted }, _request, response) => (aborted ? undefined : response.locals.rows) });
// @ts-expect-error A load is a number.
limit({ actualLoad: ({ aborted }) => aborted });

limit({ key: (request) => request.params.id });
limit({ key: (request: express.Request<{ id: string }>) => request.params.id });
limit({ key: (request: express.Request) => request.hostname });

interface Sizes {
  burst: number;
  month: number;
}
declare const sizes: Sizes;
const planned = createLimiter({ maxLoad: 1, window: "1s" });
limit({ plan: () => sizes });
limit({ plan: async () => sizes });
planned.stats("a", { plan: sizes });
planned.override("a", sizes);
// @ts-expect-error A size is a number.
planned.stats("a", { plan: { burst: "5" } });
// @ts-expect-error A plan must be awaited.
planned.stats("a", { plan: Promise.resolve(sizes) });

expectTypeOf<PlanOptions["plan"]>().toEqualTypeOf<Plan | null | undefined>();
expectTypeOf<WaitOptions["plan"]>().toEqualTypeOf<Plan | null | undefined>();
planned.submitUntil("a", 1, { plan: sizes, timeout: "1s" });
