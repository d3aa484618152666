import { RefusedError } from "@loadgate/core";
import {
  checkOptions,
  checkSignal,
  invalidArgument,
  invalidOption,
  outcomeOfError,
  readPriority,
} from "@loadgate/core/internal";
import { PATIENCE_OPTIONS, readEndsAt } from "../patience.js";
import { CallQueue, type WaitSettings } from "./call-queue.js";
import { checkFeedback, type Feedback } from "./feedback.js";
import { PACER_OPTIONS, type PacerSettings, readPacerOptions } from "./settings.js";
import type { Call, CallOptions, Pacer, PacerOptions, PacerStats } from "./types.js";

const CALL_OPTIONS = ["key", "priority", ...PATIENCE_OPTIONS];
const DEFAULT_KEY = "default";

export class KeyedPacer implements Pacer {
  readonly #settings: PacerSettings;
  /** The least recently used comes first. */
  readonly #queues = new Map<string, CallQueue>();

  constructor(settings: PacerSettings) {
    this.#settings = settings;
  }

  async run<Result>(work: (call: Call) => Result, options: CallOptions = {}): Promise<Awaited<Result>> {
    if (typeof work !== "function") throw invalidArgument("The work", "a function", work);
    checkOptions(options, CALL_OPTIONS);
    const { key = DEFAULT_KEY } = options;
    if (typeof key !== "string") throw invalidOption("key", "text", key);
    const wait = {
      priority: readPriority(options),
      endsAt: readEndsAt(options),
      signal: checkSignal(options.signal),
    };
    return await this.runWhenDue(work, key, wait);
  }

  async runWhenDue<Result>(
    work: (call: Call) => Result,
    key: string,
    wait: WaitSettings,
  ): Promise<Awaited<Result>> {
    const queue = this.#queueOf(key);
    if (queue === undefined) throw new RefusedError("queue-full");
    const call = await queue.enter(wait);
    let feedback: Feedback | undefined;
    try {
      // An abort can land after the call was released but before this line runs.
      wait.signal?.throwIfAborted();
      const result = await work({
        report(reported: Feedback): void {
          feedback = checkFeedback(reported);
        },
      });
      feedback ??= {};
      return result;
    } catch (error) {
      if (outcomeOfError(error) === "dropped") feedback ??= { overloaded: true };
      throw error;
    } finally {
      queue.leave(call, feedback);
    }
  }

  /** Tells a key what its service answered to a call of another key, as at the end of a redirect. */
  hear(key: string, feedback: Feedback): void {
    this.#queueOf(key)?.hear(feedback);
  }

  stats(key: string = DEFAULT_KEY): PacerStats | undefined {
    return this.#queues.get(key)?.stats();
  }

  /** `undefined` for a new key while all `maxKeys` are busy. */
  #queueOf(key: string): CallQueue | undefined {
    const known = this.#queues.get(key);
    if (known) this.#queues.delete(key);
    else if (this.#queues.size >= this.#settings.maxKeys) {
      const idle = this.#keyToForget();
      if (idle === undefined) return undefined;
      this.#queues.delete(idle);
    }
    const queue = known ?? new CallQueue(this.#settings);
    this.#queues.set(key, queue);
    return queue;
  }

  /** Forgetting a key that was told to wait would earn a refusal, so those go last. */
  #keyToForget(): string | undefined {
    let oldestHeld: string | undefined;
    for (const [key, queue] of this.#queues) {
      if (!queue.isIdle) continue;
      if (!queue.isHeld) return key;
      oldestHeld ??= key;
    }
    return oldestHeld;
  }
}

/**
 * Creates a pacer, which starts calls to a service no faster than the service's answers allow.
 *
 * @example
 * const pacer = createPacer({ maxConcurrency: 8 });
 * await pacer.run(async (call) => call.report({ overloaded: (await send(message)).isBusy }));
 */
export function createPacer(options: PacerOptions = {}): Pacer {
  checkOptions(options, PACER_OPTIONS);
  return new KeyedPacer(readPacerOptions(options));
}
