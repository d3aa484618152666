import type { Deadline } from "../store.js";
import type { RecordQueue, Step } from "./record-queue.js";
import { applySteps, failSteps, type QueuedStep, tooLate } from "./steps.js";
import type { Transact } from "./transaction.js";

/** Keeps the time for which one transaction holds the event loop, and the key, short. */
const LARGEST_BATCH = 256;

interface Call extends QueuedStep {
  /** Wakes the caller, either to take its ending or to run a batch for everyone in it. */
  wake(turn?: Turn): void;
}

/** The transaction that is out for a key, and the calls that have come since. */
interface Turn {
  readonly batch: readonly Call[];
  readonly waiting: Call[];
}

/** A leader whose Workers request has ended has no timer left, so the next in line is looked at too. */
function isStuck({ batch, waiting }: Turn): boolean {
  return batch[0].deadline.expired || waiting[0]?.deadline.expired === true;
}

/**
 * Runs one transaction at a time for each key, so a process never competes with itself. The calls that
 * gather meanwhile share the next one, in order. One of their own callers runs it, because on Cloudflare
 * Workers I/O dies with the request that started it.
 */
export class KeyQueue implements RecordQueue {
  readonly #transact: Transact;
  readonly #turns = new Map<string, Turn>();

  constructor(transact: Transact) {
    this.#transact = transact;
  }

  async run<Result>(key: string, deadline: Deadline, step: Step<Result>): Promise<Result> {
    const { call, turn } = await new Promise<{ call: Call; turn?: Turn }>((resolve) => {
      const call: Call = {
        step,
        deadline,
        ending: { result: undefined },
        wake: (turn) => resolve({ call, turn }),
      };
      this.#enqueue(key, call);
    });
    if (turn) await this.#lead(key, turn);
    if ("error" in call.ending) throw call.ending.error;
    return call.ending.result as Result;
  }

  #enqueue(key: string, call: Call): void {
    this.#dropStuck();
    const turn = this.#turns.get(key);
    if (turn === undefined) this.#start(key, [call]);
    else if (isStuck(turn)) this.#start(key, [...turn.waiting.splice(0), call]);
    else turn.waiting.push(call);
  }

  #start(key: string, calls: readonly Call[]): void {
    const waiting: Call[] = [];
    for (const call of calls) {
      if (call.deadline.expired) {
        call.ending = tooLate();
        call.wake();
      } else waiting.push(call);
    }
    const turn: Turn = { batch: waiting.splice(0, LARGEST_BATCH), waiting };
    // Deleting first keeps the map in order of age.
    this.#turns.delete(key);
    if (turn.batch.length === 0) return;
    this.#turns.set(key, turn);
    turn.batch[0].wake(turn);
  }

  async #lead(key: string, turn: Turn): Promise<void> {
    const { batch, waiting } = turn;
    let read: { stored: string | undefined } | undefined;
    try {
      await this.#transact(key, {
        change(stored) {
          read = { stored };
          return applySteps(batch, stored);
        },
        onOvertaken() {
          for (const call of [...batch, ...waiting]) call.deadline.renew?.();
        },
      });
      if (!isStuck(turn)) for (const call of waiting) call.deadline.renew?.();
    } catch (error) {
      if (read) failSteps(batch, error, read.stored);
      else for (const call of batch) call.ending = { error };
    }
    for (const call of turn.batch) call.wake();
    if (this.#turns.get(key) === turn) this.#start(key, turn.waiting);
  }

  /** Forgets the keys whose transactions hang, a few for each new call, so that they cannot pile up. */
  #dropStuck(): void {
    let looked = 0;
    for (const [key, turn] of this.#turns) {
      if (looked++ === 2 || !isStuck(turn)) return;
      this.#start(key, turn.waiting.splice(0));
    }
  }
}
