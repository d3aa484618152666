import { createSemaphore } from "@loadgate/core";
import { RateLimit } from "@loadgate/nestjs";
import { Controller } from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
import { type CustomTransportStrategy, EventPattern, Server } from "@nestjs/microservices";
import { ExpressAdapter } from "@nestjs/platform-express";
import { expect, it, onTestFinished } from "vitest";
import { untilStats } from "../conformance/held-work.ts";
import { moduleOf, rateLimit } from "./nestjs/support.ts";

// This file starts no other app, since the first one to start prepares Nest for all.

/** A broker whose backlog the test delivers. */
class Broker extends Server implements CustomTransportStrategy {
  listen(ready: () => void): void {
    ready();
  }
  close(): void {}
  on(): void {}
  unwrap<Client>(): Client {
    throw new Error("There is no client.");
  }
}

it("a hybrid app releases the slots of events that it handles before listen()", async () => {
  let handled = 0;
  @Controller()
  class Jobs {
    @EventPattern("job")
    @RateLimit({ key: "global" })
    job(): void {
      handled++;
    }
  }
  const [concurrency, strategy] = [createSemaphore({ limit: 1 }), new Broker()];
  const root = moduleOf({ imports: [rateLimit({ concurrency })], controllers: [Jobs] });
  const app = await NestFactory.create(root, new ExpressAdapter(), { logger: false });
  onTestFinished(() => app.close());
  app.connectMicroservice({ strategy });
  await app.startAllMicroservices();
  for (const count of [1, 2]) {
    await strategy.handleEvent("job", { pattern: "job", data: {} }, {} as never);
    await untilStats(concurrency, { inFlight: 0 });
    expect(handled).toBe(count);
  }
});
