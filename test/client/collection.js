// Run with --expose-gc. Prints what became of calls whose signal or dispatcher Node may lose.
import { once } from "node:events";
import { createServer } from "node:http";
import { pacedFetch, retry } from "@loadgate/client";
import { Agent } from "undici";

let refusals = 1;
const server = createServer((request, response) => {
  if (request.url === "/endless") response.write("a");
  else request.pipe(response.writeHead(refusals-- > 0 ? 429 : 200));
});
await once(server.listen(0, "127.0.0.1"), "listening");
const origin = `http://127.0.0.1:${server.address().port}`;

let dispatched = 0;
const dispatcher = new Agent().compose((dispatch) => (options, handler) => {
  dispatched++;
  return dispatch(options, handler);
});
const paced = pacedFetch({ baseDelay: 1, timeout: "20s", minConcurrency: 4 });
const echo = await (await paced(new Request(origin, { method: "POST", body: "text", dispatcher }))).text();

const endless = `${origin}/endless`;
const soon = () => ({ signal: AbortSignal.timeout(1500) });
const endings = [
  paced(endless, soon()),
  paced(new Request(endless, soon())),
  retry(({ signal }) => fetch(endless, { signal }), { ...soon(), timeout: "20s" }),
].map((call) => call.then((response) => response.text()).catch(({ name }) => name));
setInterval(globalThis.gc, 200);
const lost = new Promise((resolve) => setTimeout(resolve, 10_000, "lost"));
const outcomes = await Promise.all(endings.map((ending) => Promise.race([ending, lost])));
console.log(JSON.stringify({ echo, dispatched, outcomes }));
process.exit();
