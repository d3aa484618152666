import { type PacedFetch, pacedFetch } from "@loadgate/client";
import { Agent, fetch, type Response } from "undici";
import { expectTypeOf } from "vitest";

const paced = pacedFetch({ fetch, burst: 5, key: (request) => request.url });
const init = { dispatcher: new Agent(), pacing: { retries: 1 } };
expectTypeOf(await paced("https://example.test", init)).toEqualTypeOf<Response>();
expectTypeOf(
  pacedFetch({ fetch: (input, init) => globalThis.fetch(input, init) }),
).toEqualTypeOf<PacedFetch>();

// @ts-expect-error It must give a response.
pacedFetch({ fetch: async () => "text" });
