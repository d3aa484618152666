import type { AddressInfo } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { limit, meter } from "@loadgate/express";
import express, { type Request } from "express";
import { host, port } from "./listen.ts";

const MOST_TOKENS = 100;

/** Stands in for a model: a word is a token, and the answer is the prompt ten times over. */
async function* generate(prompt: string[], maxTokens: number): AsyncIterable<string> {
  for (let index = 0; index < Math.min(maxTokens, prompt.length * 10); index++) {
    await sleep(10);
    yield prompt[index % prompt.length];
  }
}

function readCall({ query }: Request): { prompt: string[]; maxTokens: number } {
  const asked = Number(query.max_tokens);
  return {
    prompt: String(query.prompt ?? "").match(/\S+/g) ?? [],
    maxTokens: asked >= 1 && asked <= MOST_TOKENS ? Math.floor(asked) : MOST_TOKENS,
  };
}

const app = express();

app.use(limit({ name: "requests", maxLoad: 600, window: "1m" }));

// The worst case is held while the answer streams, so parallel calls cannot overspend.
const tokens = limit({
  name: "tokens",
  maxLoad: 200,
  window: "1m",
  load(request) {
    const { prompt, maxTokens } = readCall(request);
    return prompt.length + maxTokens;
  },
  refundWhen: ({ status }) => status >= 500,
});

app.get("/complete", tokens, async (request, response) => {
  const { prompt, maxTokens } = readCall(request);
  // What is added replaces the estimate when the stream ends or the client leaves.
  const cost = meter(request);
  cost.add(prompt.length);
  response.type("text/event-stream");
  for await (const token of generate(prompt, maxTokens)) {
    if (response.destroyed) return;
    cost.add(1);
    response.write(`data: ${JSON.stringify(token)}\n\n`);
  }
  response.end("data: [DONE]\n\n");
});

const server = app.listen(port, host, (error) => {
  if (error) throw error;
  const origin = `http://${host}:${(server.address() as AddressInfo).port}`;
  console.log(`Listening on ${origin}
Each call holds 103 of 200 tokens and settles at 33. Three fit, and the fourth earns a 429:

  curl -s -w '\\nHTTP %{http_code}  RateLimit: %header{ratelimit}\\n' '${origin}/complete?prompt=to+be+brief&n=[1-4]'
`);
});
