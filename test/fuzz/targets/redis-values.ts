import { redisStore } from "@loadgate/redis";
import { Redis } from "ioredis";
import { HOST } from "../../../packages/redis/test/support/servers.ts";
import { mutateBytes } from "../mutate.ts";
import type { Target } from "../target.ts";
import { LIMITER, storedState, TENANT } from "./stored-state.ts";

const HEADER = "\x01\x07\0\0\0";
/** An empty section of a kind that no release knows yet, to be kept for ever. */
const FUTURE_SECTION = "\x09\0\0\0\xff\xff\xff\xff\xff\x7f";

/** Inputs are bytes, held as Latin-1. The server on `port` has to be empty. */
export async function redisValues(port: number): Promise<Target & { close(): void }> {
  const client = new Redis({ host: HOST, port });
  let key: string | undefined;
  const state = await storedState({
    store: redisStore({ client, timeout: "20s" }),
    isLazy: true,
    async get() {
      key ??= (await client.keys(`*:${LIMITER}:${TENANT}`))[0];
      return (await client.getBuffer(key))?.toString("latin1");
    },
    set: (value) => client.set(key as string, Buffer.from(value, "latin1")),
  });
  // The generation is random, and would make each run breed other inputs.
  const sections = state.samples.map((sample) => sample.slice(HEADER.length));
  return {
    ...state,
    name: "Redis values",
    samples: sections.map((section) => HEADER + section),
    tokens: ["\0", "\x01", "\x02", "\xff"],
    pumps: [FUTURE_SECTION, ...sections].map((section) => [HEADER, section, ""]),
    mutate: mutateBytes,
    async cpuMsElsewhere() {
      const seconds = (await client.info("cpu")).matchAll(/^used_cpu_(?:sys|user):([\d.]+)/gm);
      return [...seconds].reduce((sum, [, amount]) => sum + Number(amount) * 1000, 0);
    },
    close: () => client.disconnect(),
  };
}
