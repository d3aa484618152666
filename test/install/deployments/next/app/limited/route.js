import { limit } from "@loadgate/fetch";

export const GET = limit({ maxLoad: 2, window: "1m", trustProxy: 1, concurrency: 1 })(
  () => new Response("ok"),
);
