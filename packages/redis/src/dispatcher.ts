import { randomBytes } from "node:crypto";
import { setImmediate } from "node:timers";
import { answerBatch, encodeBatch, type Operation, type Request } from "./batch.js";
import { type Connection, isServerError } from "./connection.js";
import { KeySpace } from "./keys.js";
import { Lanes } from "./lanes.js";
import { BUDGET_SCRIPT } from "./lua/budget-script.js";
import { CALL_LIFE_MS, Reply } from "./protocol.js";

/** Small enough that Redis works on one batch while this process prepares the next. */
const LARGEST_BATCH = 16;
const LANES_PER_SERVER = 128;
const LANES_PER_TAG = 8;
const MOST_WAITING = 100_000;

/** The operations that may share a call. */
interface Channel {
  readonly tag: number;
  readonly waiting: Operation[];
  readonly lanes: Lanes;
}

/** Gathers the operations of one turn of the event loop into calls, and sends each so that it counts once. */
export class Dispatcher {
  readonly #connection: Connection;
  readonly #prefix: string;
  #receipts: KeySpace | undefined;
  #isSharded: boolean;
  readonly #channels = new Map<number, Channel>();
  readonly #due = new Set<Channel>();
  #waiting = 0;
  #lanesMade = 0;
  #serial = 0;
  #skewMs = 0;

  constructor(connection: Connection, prefix: string) {
    this.#connection = connection;
    this.#prefix = prefix;
    this.#isSharded = connection.isSharded;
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
    for (const channel of due) this.#drain(channel);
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
      let count = 1;
      while (count < LARGEST_BATCH && channel.waiting[count]?.deadline.expired === false) count++;
      void this.#send(channel, lane, this.#take(channel, count), now);
    }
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
      answerBatch(batch, reply);
    } catch (error) {
      if (isServerError(error, "CROSSSLOT") && batch.some(({ tag }) => tag !== channel.tag)) {
        // The client takes a sharded service for one server.
        this.#isSharded = true;
        for (const operation of batch) this.add(operation);
      } else for (const operation of batch) operation.fail(error);
    }
    channel.lanes.release(lane);
    this.#drain(channel);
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
