import { DurableObject } from "cloudflare:workers";
import type { Deadline, OpenStore } from "@loadgate/core/internal";
import { databaseStore, type Row } from "@loadgate/core/store";
import type { Answer, Call, Operation } from "./protocol.js";

const STORAGE_KEY = "record";
/** The object holds one tenant of one limiter, so their names do not matter inside it. */
const ONLY = "only";
/** The Worker keeps the deadline. */
const NO_DEADLINE: Deadline = { expired: false };

/** An alarm that is late by less than this is not worth moving. */
const ALARM_SLACK_MS = 60_000;

interface Stored {
  readonly value: string;
  readonly expiresAt: number;
}

async function perform(opened: OpenStore, operation: Operation): Promise<unknown> {
  switch (operation.method) {
    case "decide":
      return opened.decide({ ...operation.claim, key: ONLY }, NO_DEADLINE);
    case "correct":
      return opened.correct({ ...operation.correction, key: ONLY }, NO_DEADLINE);
    case "read":
      return opened.read({ ...operation.query, key: ONLY }, NO_DEADLINE);
    case "block":
      return opened.block(ONLY, operation.durationMs, NO_DEADLINE);
    case "reset":
      return opened.reset(ONLY, NO_DEADLINE);
    case "change":
      await opened.change?.(ONLY, operation.change, NO_DEADLINE);
      return true;
  }
}

/** One tenant's usage under one limiter. Export this class from your Worker and bind it. */
export class LoadgateObject extends DurableObject<unknown> {
  /** Only for `durableObjectStore` to call. The runtime delivers no other call while this one awaits storage. */
  async run({ operation, history, now }: Call): Promise<Answer> {
    const store = databaseStore({
      database: {
        lock: () => ({
          fetch: async () => (await this.ctx.storage.get<Stored>(STORAGE_KEY))?.value,
          write: (row) => this.#write(row),
          unlock: () => undefined,
        }),
      },
    });
    const opened = store.open({
      name: ONLY,
      limits: history[0],
      maxTenants: 1,
      now: now === undefined ? undefined : (): number => now,
      onEvicted: () => undefined,
    });
    for (const limits of history.slice(1)) opened.configure({ limits, maxTenants: 1 });
    return (await perform(opened, operation)) as Answer;
  }

  /** An object without storage or an alarm ceases to exist. */
  override async alarm(): Promise<void> {
    const { storage } = this.ctx;
    const stored = await storage.get<Stored>(STORAGE_KEY);
    if (stored && stored.expiresAt > Date.now()) await storage.setAlarm(stored.expiresAt);
    else await storage.deleteAll();
  }

  async #write({ value, ttlMs }: Row): Promise<void> {
    const { storage } = this.ctx;
    const expiresAt = Date.now() + ttlMs;
    const alarmAt = await storage.getAlarm();
    // Setting an alarm is a billed write, so one that is too early stays, and sets the next when it rings.
    const isAlarmNeeded = alarmAt === null || alarmAt > expiresAt + ALARM_SLACK_MS;
    await Promise.all([
      storage.put<Stored>(STORAGE_KEY, { value, expiresAt }),
      isAlarmNeeded && storage.setAlarm(expiresAt),
    ]);
  }
}
