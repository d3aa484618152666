import { pacedFetch } from "@loadgate/client";

/** Runs on each runtime. The server at `origin` refuses the first request to each path, then echoes its body. */
async function trial(origin) {
  const paced = pacedFetch({ baseDelay: 1, timeout: "20s" });
  const post = (path, input) => paced(...input(`${origin}/${path}`, { method: "POST", body: path }));
  const outcomeOf = async (response) => `${response.status} ${await response.text()}`;
  const stop = new AbortController();
  const stopped = paced(`${origin}/stopped`, { signal: stop.signal }).catch(() => stop.signal.reason);
  stop.abort("stop");
  const [text, request] = await Promise.all([
    post("text", (url, init) => [url, init]).then(outcomeOf),
    post("request", (url, init) => [new Request(url, init)]).then(outcomeOf),
  ]);
  return { text, request, stopped: await stopped, remaining: paced.stats(origin).quotas[0].remaining };
}

const fetch = async (request) => Response.json(await trial(await request.text()));
const address = { hostname: "127.0.0.1", port: 0 };
if (globalThis.Bun) console.log(String(Bun.serve({ ...address, fetch }).port));
if (globalThis.Deno) Deno.serve({ ...address, onListen: ({ port }) => console.log(String(port)) }, fetch);
globalThis.trial = trial;

export default globalThis.Bun || globalThis.Deno ? {} : { fetch };
