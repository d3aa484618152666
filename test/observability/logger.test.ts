import {
  bbrLaw,
  createLimiter,
  createMonitor,
  createSemaphore,
  createShedder,
  type Logger,
} from "@loadgate/core";
import { pidCpuSignal } from "@loadgate/core/node";
import { limit } from "@loadgate/grpc";
import { pino } from "pino";
import { expect, test } from "vitest";
import { faultyStore } from "../../packages/core/test/support/faulty-store.ts";
import { fastifyDriver } from "../conformance/drivers/fastify.ts";
import { collectWarnings, eventually, from, get, perMinute, serve } from "../conformance/fixtures.ts";
import { openLab } from "../grpc/lab.ts";

function fail(): never {
  throw new Error("boom");
}

function openPino(): { logger: Logger; lines: Record<string, unknown>[] } {
  const lines: Record<string, unknown>[] = [];
  return { logger: pino({}, { write: (line: string) => void lines.push(JSON.parse(line)) }), lines };
}

const brokenLaw = () => ({ limit: fail, observe: (): void => {} });
const brokenSignals = { eventLoop: false, signals: { pool: { read: fail, max: 1 } } } as const;

function brokenStore() {
  return Object.assign(faultyStore(), { health: "rejects" as const, error: new Error("boom") });
}

/** Each makes a part with the logger, and gives a function that provokes its warning. */
const SOURCES: [string, string, (logger: Logger | undefined) => unknown][] = [
  [
    "a limiter's listener",
    "LISTENER",
    (logger) => {
      const limiter = createLimiter({ ...perMinute(9), logger });
      limiter.on("accepted", fail);
      return () => limiter.submit("a");
    },
  ],
  [
    "a limiter's store",
    "STORE",
    (logger) => {
      const limiter = createLimiter({ ...perMinute(9), store: brokenStore(), logger });
      return () => limiter.submit("a");
    },
  ],
  [
    "a semaphore's law",
    "LAW",
    (logger) => {
      const semaphore = createSemaphore({ limit: brokenLaw(), logger });
      return () => semaphore.tryAcquire();
    },
  ],
  [
    "BBR's signal",
    "SIGNAL",
    (logger) => {
      const law = bbrLaw({ cpu: fail, logger });
      let time = 0;
      return () => {
        time += 1000;
        law.limit(time);
      };
    },
  ],
  [
    "a shedder's signal",
    "SIGNAL",
    (logger) => {
      const shedder = createShedder({ ...brokenSignals, logger });
      return () => shedder.admit();
    },
  ],
  [
    "a shedder's listener",
    "LISTENER",
    (logger) => {
      const shedder = createShedder({ eventLoop: false, logger });
      shedder.on("admitted", fail);
      return () => shedder.admit();
    },
  ],
  ["a signal of other processes", "SIGNAL", (logger) => pidCpuSignal(fail, { logger })],
  [
    "a monitor's listener",
    "LISTENER",
    (logger) => {
      const monitor = createMonitor({ logger });
      const limiter = createLimiter(perMinute(9));
      monitor.watch(limiter);
      monitor.on("decision", fail);
      return () => limiter.submit("a");
    },
  ],
  ["a gRPC callback", "CALLBACK", async (logger) => (await openLab(limit({ key: fail, logger }))).call],
];

async function provoke(source: unknown): Promise<void> {
  const again = (await source) as () => unknown;
  for (let round = 0; round < 3; round++) await again();
}

test.for(SOURCES)("the failure of %s goes to pino, once", async ([, kind, open]) => {
  const printed = collectWarnings();
  const { logger, lines } = openPino();
  await provoke(open(logger));
  expect(lines).toMatchObject([
    {
      level: 40,
      code: `LOADGATE_${kind}_FAILED`,
      msg: expect.stringMatching(/[\w"]\. See @loadgate\/core\/docs\/errors\.md#loadgate_\w+$/),
      err: { message: "boom", stack: expect.stringContaining("logger.test") },
    },
  ]);
  expect(printed).toEqual([]);
});

test("an adapter hands its logger to the parts that it and its routes create", async () => {
  const printed = collectWarnings();
  const { logger, lines } = openPino();
  const concurrency = { limit: brokenLaw, perTenant: true };
  const site = await serve(fastifyDriver, { ...perMinute(9), trustProxy: 1, shed: brokenSignals, logger }, [
    get("/", { ...perMinute(9), name: "route", store: brokenStore(), concurrency, refundWhen: fail }),
  ]);
  expect(await site.statuses(from("203.0.113.1"), from("203.0.113.2"))).toEqual([200, 200]);
  await eventually(() =>
    expect(lines.map(({ code }) => code).sort()).toEqual(
      ["LAW", "REFUND", "SIGNAL", "STORE"].map((kind) => `LOADGATE_${kind}_FAILED`),
    ),
  );
  expect(printed).toEqual([]);
});

test.for([
  ["no logger", undefined],
  ["the console", console],
  ["a logger that throws", { warn: fail }],
  ["a logger that rejects", { warn: async () => fail() }],
] as const)("with %s, the console gets the warning", async ([, logger]) => {
  const printed = collectWarnings();
  await provoke(SOURCES[0][2](logger));
  expect(printed).toEqual([
    '[LOADGATE_LISTENER_FAILED] A "accepted" listener failed. Catch its errors. See @loadgate/core/docs/errors.md#loadgate_listener_failed',
  ]);
});

test.for(SOURCES)("a logger without warn is refused at once by the owner of %s", async ([, , open]) => {
  await expect(async () => open(console.warn as never)).rejects.toThrow(
    /"logger" must be an object with a "warn"/,
  );
});
