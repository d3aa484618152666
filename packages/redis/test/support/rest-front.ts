import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { json } from "node:stream/consumers";
import { Redis } from "ioredis";
import { HOST } from "./servers.ts";

type Command = [string, ...(string | number)[]];

/** Upstash's REST protocol in front of a test's own server, for commands whose replies are integers. */
export async function startRestFront(port: number): Promise<{ url: string; stop(): void }> {
  const redis = new Redis({ host: HOST, port });
  const run = (command: Command): Promise<{ result: unknown } | { error: string }> =>
    redis.call(...command).then(
      (result) => ({ result }),
      ({ message }: Error) => ({ error: message }),
    );
  const server = createServer(async (request, response) => {
    const body = await json(request);
    const answer = await (request.url === "/pipeline"
      ? Promise.all((body as Command[]).map(run))
      : run(body as Command));
    response
      .writeHead("error" in answer ? 400 : 200, { "content-type": "application/json" })
      .end(JSON.stringify(answer));
  }).listen(0, HOST);
  await once(server, "listening");
  return {
    url: `http://${HOST}:${(server.address() as AddressInfo).port}`,
    stop(): void {
      server.close().closeAllConnections();
      redis.disconnect();
    },
  };
}
