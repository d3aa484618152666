import { randomBytes } from "node:crypto";
import { setImmediate } from "node:timers";
import type { Warnings } from "@loadgate/core/internal";
import { answerBatch, answerUnwritten, encodeBatch, type Operation, type Request } from "./batch.js";
import type { Driver } from "./clients.js";
import { Connection, isServerError } from "./connection.js";
import { KeySpace } from "./keys.js";
import { type Lane, Lanes } from "./lanes.js";
import { BUDGET_SCRIPT } from "./lua/budget-script.js";
import { packNumber } from "./packing.js";
import { CALL_LIFE_MS, Reply } from "./protocol.js";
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
  isDue: boolean;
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
  /** Cleared once a proxy has shown that each call may have only one tenant. */
  #mixesTenants = true;
  readonly #channels = new Map<number, Channel>();
  #due: Channel[] = [];
  #waiting = 0;
  #callsOut = 0;
  #lanesMade = 0;
  #serial = 0;
  #skewMs = 0;

  constructor(driver: Driver, prefix: string) {
    this.shardOf = driver.nodeOf ? shardsOf(driver.nodeOf) : (): undefined => undefined;
    this.#driver = driver;
    this.#connection = new Connection({ evaluate: driver.evaluateToBytes ?? driver.evaluate });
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
    else if (!channel.isDue) this.#schedule(channel);
  }

  /**
   * Each request of a busy server arrives in a callback of its own, so only the end of the turn finds them together. But
   * while Redis has nothing to do, that wait would only add to the first one's time.
   */
  #schedule(channel: Channel): void {
    channel.isDue = true;
    if (this.#due.push(channel) > 1) return;
    if (this.#callsOut === 0) void Promise.resolve().then(this.#flush);
    else setImmediate(this.#flush);
  }

  readonly #flush = (): void => {
    if (this.#due.length > 1 && this.#driver.together) this.#driver.together(this.#drainDue);
    else this.#drainDue();
  };

  readonly #drainDue = (): void => {
    const due = this.#due;
    this.#due = [];
    for (const channel of due) {
      channel.isDue = false;
      this.#drain(channel);
    }
  };

  #channelOf(tag: number): Channel {
    let channel = this.#channels.get(tag);
    if (channel === undefined) {
      const most = this.#isSharded ? LANES_PER_TAG : LANES_PER_SERVER;
      channel = { tag, waiting: [], isDue: false, lanes: new Lanes(most, () => this.#newReceiptKey(tag)) };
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
      (this.#mixesTenants || waiting[size].key === waiting[0].key)
    )
      size++;
    return size;
  }

  async #send(channel: Channel, lane: Lane, batch: Operation[], sentAt: number): Promise<void> {
    this.#callsOut++;
    try {
      const request = encodeBatch(lane.receiptKey, batch);
      const serial = ++this.#serial;
      let reply = this.#read(await this.#call(serial, request));
      // A young call looks stale only when the server's clock is not where it was thought to be.
      if (reply.isEmpty && performance.now() - sentAt < CALL_LIFE_MS / 2) {
        reply = this.#read(await this.#call(serial, request));
      }
      if (reply.isEmpty) throw new Error("The call reached Redis too late to be applied.");
      if (this.#mixesTenants && lane.showsSplit(reply.lastSerial, reply.hasWritten ? serial : 0))
        this.#sendAlone();
      answerBatch(batch, reply);
    } catch (error) {
      if (isServerError(error, "crossSlot") && batch.some(({ tag }) => tag !== channel.tag)) {
        // The client takes a sharded service for one server.
        this.#isSharded = true;
        for (const operation of batch) this.add(operation);
      } else await this.#salvage(lane.receiptKey, batch, error);
    }
    this.#callsOut--;
    channel.lanes.release(lane);
    this.#drain(channel);
  }

  /** A server that is full or read-only fails a whole call for one write, but can still tell what it would refuse. */
  async #salvage(receiptKey: string, batch: Operation[], error: unknown): Promise<void> {
    const request = isServerError(error, "cannotWrite") && encodeBatch(receiptKey, batch, false);
    const reply =
      request &&
      (await this.#call(UNWRITTEN, request)
        .then((items) => this.#read(items))
        .catch(() => undefined));
    if (reply && !reply.isEmpty) answerUnwritten(batch, reply, error);
    else for (const operation of batch) operation.fail(error);
  }

  #sendAlone(): void {
    this.#mixesTenants = false;
    const message =
      'A proxy in front of Redis routes each call by its first key, so tenants that shared a call were counted on the wrong server. From now on each gets calls of its own. To be exact from the start, give the proxy the hash tag "{}", and redisStore "send" in place of "client".';
    this.warnings?.once("LOADGATE_ROUTING_PROXY", message);
  }

  #call(serial: number, { keys, packed, json }: Request): Promise<unknown> {
    const head = packNumber(serial) + packNumber(this.serverTime() + CALL_LIFE_MS);
    const takesBytes = this.#driver.evaluateToBytes ? "\x01" : "\x00";
    return this.#connection.run(BUDGET_SCRIPT, keys, [head + takesBytes + packed, json]);
  }

  #read(items: unknown): Reply {
    const reply = new Reply(items);
    this.#skewMs = reply.time - Date.now();
    return reply;
  }
}
