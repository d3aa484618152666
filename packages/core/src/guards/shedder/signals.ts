import { Pid } from "../../laws/pid.js";
import { readSignal } from "../../laws/signals/read-signal.js";
import { CALM_MS } from "./constants.js";
import { RANKS_PER_TIER, Ranking } from "./ranking.js";
import type { ShedderSettings } from "./settings.js";
import type { Arrival } from "./work.js";

/** A signal such as memory may never come down, so at most 90% is shed for one. */
const GAINS = { proportional: 0.5, integral: 1, derivative: 0.05, filter: 0.5, min: 0, max: 0.9 };

/** Refuses a growing share of the least important work while one of the user's signals is above its bound. */
export class Signals {
  /** The share to refuse, the rank where that begins, and the signal that is furthest over. */
  share = 0;
  cutoff = Infinity;
  worst = "";
  readonly isInUse: boolean;
  readonly #settings: ShedderSettings;
  readonly #pid = new Pid(GAINS);
  /** It takes 16 KB, and most shedders never need it. */
  #ranking: Ranking | undefined;

  constructor(settings: ShedderSettings) {
    this.#settings = settings;
    this.isInUse = Object.keys(settings.signals).length > 0;
  }

  refuses(arrival: Arrival, now: number): boolean {
    if (this.share === 0) return false;
    this.#ranking ??= new Ranking(this.#settings.seed);
    // Chance splits a rank that is all the traffic there is.
    return this.#ranking.rank(arrival, now, 1, this.#settings.random()) >= this.cutoff;
  }

  review(now: number, elapsedMs: number): void {
    let worst = 0;
    for (const [name, { read, max }] of Object.entries(this.#settings.signals)) {
      const level = readSignal(name, read, this.#settings.warnings) / max;
      if (level > Math.max(1, worst)) this.worst = name;
      worst = Math.max(worst, level);
    }
    const share = this.#pid.update(Math.min(1, worst - 1), Math.min(1, elapsedMs / 1000));
    // While every signal is within its bound, neither the derivative nor a share from before a silence may shed.
    this.share = worst > 1 || (this.share > 0 && elapsedMs < CALM_MS) ? share : 0;
    const [cutoff = Infinity] =
      this.share > 0 && this.#ranking ? this.#ranking.cutoffs(now, 1 - this.share) : [];
    // The first tier is critical work, which is spared.
    this.cutoff = Math.max(RANKS_PER_TIER, cutoff);
  }
}
