import { Pid } from "../../laws/pid.js";
import { readSignal } from "../../laws/signals/read-signal.js";
import type { Signal } from "../../laws/signals/signal.js";
import { type Logger, Warnings } from "../../shared/warnings.js";
import type { ShedderOptions } from "./types.js";

const SATURATED = 0.95;
const SATURATED_FOR_MS = 100;
const BUSY = 0.8;
/** A signal such as memory may never come down, so it cannot shut the service. */
const MOST_SHED_BY_SIGNALS = 0.9;

/** Reads the event loop and the user's signals. */
export class Strain {
  loopUtilization = 0;
  /** The loop has had no rest for a while, so arrivals may be waiting unseen. */
  isLoopSaturated = false;
  /** The share of work that the user's signals allow. */
  share = 1;
  readonly #eventLoop: Signal | undefined;
  readonly #signals: [name: string, { read: Signal; max: number }][];
  readonly #warnings: Warnings;
  readonly #pid = new Pid({
    proportional: 0.5,
    integral: 1,
    derivative: 0.05,
    filter: 0.5,
    min: 0,
    max: MOST_SHED_BY_SIGNALS,
  });
  #worstSignal = "";
  #restedAt = Infinity;
  #readAt = -Infinity;

  constructor(
    eventLoop: Signal | undefined,
    signals: NonNullable<ShedderOptions["signals"]>,
    logger?: Logger,
  ) {
    this.#warnings = new Warnings(logger);
    this.#eventLoop = eventLoop;
    this.#signals = Object.entries(signals);
  }

  get isLoopBusy(): boolean {
    return this.loopUtilization >= BUSY;
  }

  get causes(): string[] {
    return [...(this.isLoopBusy ? ["event-loop"] : []), ...(this.share < 1 ? [this.#worstSignal] : [])];
  }

  read(now: number): void {
    const seconds = Math.min(1, (now - this.#readAt) / 1000);
    this.#readAt = now;
    if (this.#eventLoop) {
      this.loopUtilization = readSignal("eventLoop", this.#eventLoop, this.#warnings);
      this.#restedAt = this.loopUtilization < SATURATED ? now : Math.min(now, this.#restedAt);
      this.isLoopSaturated = now - this.#restedAt >= SATURATED_FOR_MS;
    }
    if (this.#signals.length === 0) return;
    let worst = 0;
    for (const [name, { read, max }] of this.#signals) {
      const level = readSignal(name, read, this.#warnings) / max;
      if (level > worst && level > 1) this.#worstSignal = name;
      worst = Math.max(worst, level);
    }
    const shed = this.#pid.update(Math.min(1, worst - 1), seconds);
    // The derivative alone must not shed while every signal is within its bound.
    this.share = worst > 1 || this.share < 1 ? 1 - shed : 1;
  }
}
