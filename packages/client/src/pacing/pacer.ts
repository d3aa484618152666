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
import { Line, type Turn } from "./call-queue.js";
import { checkFeedback, type Feedback } from "./feedback.js";
import { PACER_OPTIONS, type PacerSettings, readPacerOptions } from "./settings.js";
import type { Call, CallOptions, Pacer, PacerOptions, PacerStats } from "./types.js";

const CALL_OPTIONS = ["key", "priority", ...PATIENCE_OPTIONS];
const DEFAULT_KEY = "default";

export class KeyedPacer implements Pacer {
  readonly #settings: PacerSettings;
  /** The least recently used comes first. */
  readonly #lines = new Map<string, Line>();

  constructor(settings: PacerSettings) {
    this.#settings = settings;
  }

  async run<Result>(work: (call: Call) => Result, options: CallOptions = {}): Promise<Awaited<Result>> {
    if (typeof work !== "function") throw invalidArgument("The work", "a function", work);
    checkOptions(options, CALL_OPTIONS);
    const { key = DEFAULT_KEY } = options;
    if (typeof key !== "string") throw invalidOption("key", "text", key);
    const turn = {
      priority: readPriority(options),
      endsAt: readEndsAt(options),
      signal: checkSignal(options.signal),
    };
    return await this.runInTurn(work, key, turn);
  }

  async runInTurn<Result>(work: (call: Call) => Result, key: string, turn: Turn): Promise<Awaited<Result>> {
    const line = this.#lineOf(key);
    const call = await line.enter(turn);
    let feedback: Feedback | undefined;
    try {
      // An abort can land between the grant and this turn.
      turn.signal?.throwIfAborted();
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
      line.leave(call, feedback);
    }
  }

  stats(key: string = DEFAULT_KEY): PacerStats | undefined {
    return this.#lines.get(key)?.stats();
  }

  #lineOf(key: string): Line {
    const known = this.#lines.get(key);
    if (known) this.#lines.delete(key);
    else if (this.#lines.size >= this.#settings.maxKeys) this.#lines.delete(this.#keyToForget());
    const line = known ?? new Line(this.#settings);
    this.#lines.set(key, line);
    return line;
  }

  /** Forgetting a key that was told to wait would earn a refusal, so those go last. */
  #keyToForget(): string {
    let oldestHeld: string | undefined;
    for (const [key, line] of this.#lines) {
      if (!line.isIdle) continue;
      if (!line.isHeld) return key;
      oldestHeld ??= key;
    }
    if (oldestHeld === undefined) throw new RefusedError("queue-full");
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
