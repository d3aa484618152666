import { randomBytes } from "node:crypto";
import { setImmediate } from "node:timers";
import type { Warnings } from "@loadgate/core/internal";
import { answerBatch, answerUnwritten, encodeBatch, type Operation, type Request } from "./batch.js";
import type { Driver } from "./clients.js";
import { Connection, isServerError } from "./connection.js";
import { KeySpace } from "./keys.js";
import { Lanes } from "./lanes.js";
import { BUDGET_SCRIPT } from "./lua/budget-script.js";
import { CALL_LIFE_MS, Reply } from "./protocol.js";
import { ReceiptWatch } from "./receipt-watch.js";
import { shardsOf } from "./shards.js";

/** Small enough that Redis works on one batch while this process prepares the next. */
const LARGEST_BATCH = 32;
const LANES_PER_SERVER = 128;
const LANES_PER_TAG = 8;
const MOST_WAITING = 100_000;
/** The serial number of a call that must not write. */
const UNWRITTEN = 0;

/** The operations that may share a call. */
interface Channel {
  readonly tag: number;
  readonly waiting: Operation[];
  readonly lanes: Lanes;
}

/** Gathers the operations of one turn of the event loop into calls, and sends each so that it counts once. */
export class Dispatcher {
  warnings: Warnings | undefined;
  readonly shardOf: (tenant: string) => number | undefined;
  readonly #driver: Driver;
  readonly #connection: Connection;
  readonly #prefix: string;
  #receipts: KeySpace | undefined;
  #isSharded: boolean;
  /** Gone once it has shown that each call may have only one tenant. */
  #watch: ReceiptWatch | undefined = new ReceiptWatch();
  readonly #channels = new Map<number, Channel>();
  readonly #due = new Set<Channel>();
  #waiting = 0;
  #lanesMade = 0;
  #serial = 0;
  #skewMs = 0;

  constructor(driver: Driver, prefix: string) {
    this.shardOf = driver.nodeOf ? shardsOf(driver.nodeOf) : (): undefined => undefined;
    this.#driver = driver;
    this.#connection = new Connection(driver);
    this.#prefix = prefix;
    this.#isSharded = driver.isSharded;
  }

  /** The server's clock, as far as its last reply tells. */
  serverTime(): number {
    return Date.now() + this.#skewMs;
  }

  add(operation: Operation): void {
    if (this.#waiting >= MOST_WAITING)
      for (const channel of this.#channels.values()) this.#dropExpired(channel);
    if (this.#waiting >= MOST_WAITING) {
      operation.fail(new Error(`${MOST_WAITING} operations are waiting for Redis already.`));
      return;
    }
    const channel = this.#channelOf(this.#isSharded ? operation.tag : 0);
    this.#waiting++;
    if (channel.waiting.push(operation) % LARGEST_BATCH === 0) this.#drain(channel);
    else if (!this.#due.has(channel) && this.#due.add(channel).size === 1) setImmediate(this.#flush);
  }

  /** Not a microtask: each request of a busy server arrives in a callback of its own. */
  readonly #flush = (): void => {
    const due = [...this.#due];
    this.#due.clear();
    const drainAll = (): void => {
      for (const channel of due) this.#drain(channel);
    };
    if (due.length > 1 && this.#driver.together) this.#driver.together(drainAll);
    else drainAll();
  };

  #channelOf(tag: number): Channel {
    let channel = this.#channels.get(tag);
    if (channel === undefined) {
      const most = this.#isSharded ? LANES_PER_TAG : LANES_PER_SERVER;
      channel = { tag, waiting: [], lanes: new Lanes(most, () => this.#newReceiptKey(tag)) };
      this.#channels.set(tag, channel);
    }
    return channel;
  }

  #newReceiptKey(tag: number): string {
    this.#receipts ??= new KeySpace(this.#prefix, "r", randomBytes(12).toString("base64url"));
    return this.#receipts.keyOf((this.#lanesMade++).toString(36), tag);
  }

  #take({ waiting }: Channel, count: number): Operation[] {
    const taken = waiting.splice(0, count);
    this.#waiting -= taken.length;
    return taken;
  }

  #dropExpired(channel: Channel): void {
    let count = 0;
    while (channel.waiting[count]?.deadline.expired) count++;
    if (count === 0) return;
    const error = new Error("The deadline passed before Redis could be asked.");
    for (const operation of this.#take(channel, count)) operation.fail(error);
  }

  #drain(channel: Channel): void {
    for (this.#dropExpired(channel); channel.waiting.length > 0; this.#dropExpired(channel)) {
      const now = performance.now();
      const lane = channel.lanes.take(now);
      if (lane === undefined) return;
      void this.#send(channel, lane, this.#take(channel, this.#sizeOfBatch(channel)), now);
    }
  }

  #sizeOfBatch({ waiting }: Channel): number {
    let size = 1;
    while (
      size < LARGEST_BATCH &&
      waiting[size]?.deadline.expired === false &&
      (this.#watch || waiting[size].key === waiting[0].key)
    )
      size++;
    return size;
  }

  async #send(channel: Channel, lane: string, batch: Operation[], sentAt: number): Promise<void> {
    try {
      const request = encodeBatch(lane, batch);
      const serial = ++this.#serial;
      let reply = this.#read(await this.#call(serial, request));
      // A young call looks stale only when the server's clock is not where it was thought to be.
      if (reply.isEmpty && performance.now() - sentAt < CALL_LIFE_MS / 2) {
        reply = this.#read(await this.#call(serial, request));
      }
      if (reply.isEmpty) throw new Error("The call reached Redis too late to be applied.");
      if (this.#watch?.showsSplit(lane, reply.lastSerial, reply.hasWritten ? serial : 0)) this.#sendAlone();
      answerBatch(batch, reply);
    } catch (error) {
      if (isServerError(error, "crossSlot") && batch.some(({ tag }) => tag !== channel.tag)) {
        // The client takes a sharded service for one server.
        this.#isSharded = true;
        for (const operation of batch) this.add(operation);
      } else await this.#salvage(lane, batch, error);
    }
    channel.lanes.release(lane);
    this.#drain(channel);
  }

  /** A server that is full or read-only fails a whole call for one write, but can still tell what it would refuse. */
  async #salvage(lane: string, batch: Operation[], error: unknown): Promise<void> {
    const request = isServerError(error, "cannotWrite") && encodeBatch(lane, batch);
    const reply =
      request &&
      (await this.#call(UNWRITTEN, request)
        .then((items) => this.#read(items))
        .catch(() => undefined));
    if (reply && !reply.isEmpty) answerUnwritten(batch, reply, error);
    else for (const operation of batch) operation.fail(error);
  }

  #sendAlone(): void {
    this.#watch = undefined;
    const message =
      'A proxy in front of Redis routes each call by its first key, so tenants that shared a call were counted on the wrong server. From now on each gets calls of its own. To be exact from the start, give the proxy the hash tag "{}", and redisStore "send" in place of "client".';
    this.warnings?.once("LOADGATE_ROUTING_PROXY", message);
  }

  #call(serial: number, { keys, items }: Request): Promise<unknown> {
    return this.#connection.run(BUDGET_SCRIPT, keys, [
      `[${serial},${this.serverTime() + CALL_LIFE_MS}${items}]`,
    ]);
  }

  #read(items: unknown): Reply {
    const reply = new Reply(items);
    this.#skewMs = reply.time - Date.now();
    return reply;
  }
}
