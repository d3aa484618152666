import { limit } from "@loadgate/fetch";

// A refund comes after the response, and a refusal names its tenant.
const fetch = limit({
  maxLoad: 2,
  window: "1h",
  concurrency: 1,
  refundWhen: async ({ status }) => status === 404,
  message: ({ tenant }) => tenant,
})((request) => new Response("ok", { status: request.url.endsWith("/missing") ? 404 : 200 }));

const address = { hostname: "127.0.0.1", port: 0 };
if (globalThis.Bun) console.log(String(Bun.serve({ ...address, fetch }).port));
if (globalThis.Deno) Deno.serve({ ...address, onListen: ({ port }) => console.log(String(port)) }, fetch);

export default globalThis.Bun || globalThis.Deno ? {} : { fetch };
