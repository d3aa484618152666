import { createSemaphore } from "@loadgate/core";
import {
  createLimiter,
  type Decision,
  Meter,
  RateLimit,
  RateLimitGuard,
  type RateLimitModuleOptions,
  type RequestMeter,
  SkipRateLimit,
} from "@loadgate/nestjs";
import { type INestApplication, type Type, UseGuards, type WebSocketAdapter } from "@nestjs/common";
import { IoAdapter } from "@nestjs/platform-socket.io";
import { WsAdapter } from "@nestjs/platform-ws";
import { ConnectedSocket, MessageBody, SubscribeMessage, WebSocketGateway } from "@nestjs/websockets";
import { concat, NEVER, type Observable, of } from "rxjs";
import { io } from "socket.io-client";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { untilStats } from "../conformance/held-work.ts";
import { StagedShedder } from "../conformance/shedders.ts";
import {
  ended,
  REFUSAL,
  rateLimit,
  refundFailures,
  refusingGuard,
  serve,
  throwingGuard,
  throwingPipe,
  UNAVAILABLE,
} from "./nestjs/support.ts";

interface Message {
  event: string;
  data: unknown;
}

@WebSocketGateway()
@UseGuards(RateLimitGuard)
class Chat {
  /** ws forgets the upgrade request unless the gateway keeps it. */
  handleConnection(client: { request?: unknown }, request?: unknown): void {
    if (request) client.request = request;
  }
  @SubscribeMessage("left") left(@ConnectedSocket() client: { rateLimit?: Decision }): Message {
    return { event: "left", data: client.rateLimit?.remaining };
  }
  @SubscribeMessage("metered") metered(@Meter() meter: RequestMeter): void {
    meter.add(10);
  }
  @SubscribeMessage("free") @SkipRateLimit() free(): Message {
    return { event: "free", data: 1 };
  }
  @SubscribeMessage("guard") @UseGuards(throwingGuard) guard(): void {}
  @SubscribeMessage("refuse") @UseGuards(refusingGuard) refuse(): void {}
  @SubscribeMessage("pipe") pipe(@MessageBody(throwingPipe) _body: unknown): void {}
  @SubscribeMessage("stream") stream(): Observable<Message> {
    return concat(of({ event: "stream", data: 1 }), NEVER);
  }
  @SubscribeMessage("hang") hang(): Promise<never> {
    return new Promise(() => {});
  }
}

@WebSocketGateway()
class Decorated {
  @SubscribeMessage("heavy") @RateLimit({ load: 5 }) heavy(): Message {
    return { event: "heavy", data: 1 };
  }
}

interface Client {
  send(event: string): void;
  close(): void;
}

async function connectSocketIo(origin: string, receive: (message: Message) => void): Promise<Client> {
  const socket = io(origin, { reconnection: false, forceNew: true, query: { room: "red" } });
  socket.onAny((event, data) => receive({ event, data }));
  return { send: (event) => socket.emit(event, "body"), close: () => socket.close() };
}

async function connectWs(origin: string, receive: (message: Message) => void): Promise<Client> {
  const socket = new WebSocket(`${origin.replace("http", "ws")}/?room=red`);
  socket.addEventListener("message", ({ data }) => receive(JSON.parse(data)));
  await new Promise((resolve) => socket.addEventListener("open", resolve));
  return {
    send: (event) => socket.send(JSON.stringify({ event, data: "body" })),
    close: () => socket.close(),
  };
}

describe.each([
  [
    "socket.io",
    (app: INestApplication): WebSocketAdapter => new IoAdapter(app.getHttpServer()),
    connectSocketIo,
  ],
  ["ws", (app: INestApplication): WebSocketAdapter => new WsAdapter(app.getHttpServer()), connectWs],
])("NestJS gateways on %s", (_name, adapter, connect) => {
  async function start(options: RateLimitModuleOptions, gateway: Type = Chat) {
    const served = await serve({ imports: [rateLimit(options)], providers: [gateway] }, undefined, (app) =>
      app.useWebSocketAdapter(adapter(app)),
    );
    const received: Message[] = [];
    const client = await connect(served.origin, (message) => received.push(message));
    onTestFinished(client.close);
    const ask = async (event: string): Promise<Message> => {
      const index = received.length;
      client.send(event);
      return vi.waitUntil(() => received[index], { timeout: 10_000, interval: 5 });
    };
    return { ...served, client, ask, received };
  }

  it("gives each of several messages at once its own meter", async () => {
    const limiter = createLimiter({ maxLoad: 100, window: "1h" });
    const { client } = await start({ limiter, now: undefined, key: "global" });
    for (let count = 0; count < 3; count++) client.send("metered");
    await expect.poll(() => limiter.stats("global").limits[0].used, { timeout: 10_000 }).toBe(30);
  });

  it("charges each message, and refuses with one exception event that carries the retry time", async () => {
    const { ask, logged } = await start({ maxLoad: 2 });
    expect([await ask("left"), await ask("left")]).toMatchObject([{ data: 1 }, { data: 0 }]);
    const refusal = { event: "exception", data: { status: "error", ...REFUSAL, cause: { pattern: "left" } } };
    expect([await ask("left"), await ask("left")]).toMatchObject([refusal, refusal]);
    expect(await ask("free")).toEqual({ event: "free", data: 1 });
    expect(logged).toEqual([]);
  });

  it("needs only the decorator, and shares the address's budget with HTTP", async () => {
    const { ask, statuses } = await start({ maxLoad: 10 }, Decorated);
    expect(await ask("heavy")).toMatchObject({ event: "heavy" });
    expect(await statuses("/unknown")).toEqual([404]);
    expect(await ask("heavy")).toMatchObject({ event: "exception", data: REFUSAL });
  });

  it("shows callbacks the handshake and the message", async () => {
    const seen: unknown[] = [];
    const { ask, origin } = await start({
      key({ url, headers, executionContext }) {
        seen.push(url, headers.host, executionContext?.switchToWs().getData());
        return "tenant";
      },
    });
    await ask("left");
    expect(seen).toEqual([expect.stringContaining("room=red"), new URL(origin).host, "body"]);
  });

  it("gives back a message's slots however it ends, and the shedder's once a stream begins", async () => {
    const [concurrency, { shedder }] = [createSemaphore({ limit: 1 }), new StagedShedder()];
    const { ask, client, received } = await start({ concurrency, shed: shedder });
    for (const [index, event] of ["guard", "refuse", "pipe", "left"].entries()) {
      client.send(event);
      await untilStats(shedder, { admitted: index + 1, inFlight: 0 });
    }
    await vi.waitUntil(() => received.some(({ event }) => event === "left"), 10_000);
    expect(await ask("stream")).toMatchObject({ event: "stream" });
    expect(shedder.stats()).toMatchObject({ admitted: 5, inFlight: 0 });
    expect(await ask("left")).toMatchObject({
      event: "exception",
      data: { ...UNAVAILABLE, reason: "at-capacity" },
    });
    client.close();
    await untilStats(concurrency, { inFlight: 0 });
  });

  it("takes the messages of a client that leaves out of the line", async () => {
    const limit = createSemaphore({ limit: 1 });
    const { client } = await start({ concurrency: { limit, wait: "1h" } });
    for (const event of ["hang", "hang", "hang"]) client.send(event);
    await untilStats(limit, { inFlight: 1, queued: 2 });
    client.close();
    await untilStats(limit, { inFlight: 0, queued: 0 });
  });

  it("sheds a message with an exception event", async () => {
    const staged = new StagedShedder();
    await staged.overload();
    const { ask } = await start({ shed: staged.shedder });
    expect(await ask("left")).toMatchObject({
      event: "exception",
      data: { ...UNAVAILABLE, reason: "overloaded" },
    });
  });

  it("sees each message end once, however it ends", async () => {
    const { endings, refundWhen } = refundFailures();
    const { client, ask } = await start({ maxLoad: 3, refundWhen });
    for (const [index, event] of ["guard", "refuse", "pipe", "left"].entries()) {
      client.send(event);
      await vi.waitUntil(() => endings[index], { timeout: 10_000, interval: 5 });
    }
    await ask("free");
    client.send("hang");
    expect(await ask("stream")).toMatchObject({ event: "stream" });
    expect(endings).toEqual(ended(401, 403, 500, 200));
    client.close();
    await vi.waitUntil(() => endings[5], 10_000);
    const last = endings.slice(4).sort((a, b) => a.status - b.status);
    expect(last).toEqual([{ status: 200, aborted: true }, ...ended(499)]);
  });
});
