import { Pid } from "../../laws/pid.js";
import { readSignal } from "../../laws/signals/read-signal.js";
import type { Warnings } from "../../shared/warnings.js";
import { CRITICAL } from "../priority.js";
import { CALM_MS } from "./constants.js";
import { Ranking } from "./ranking.js";
import type { ShedderSettings } from "./settings.js";
import type { Arrival } from "./work.js";

/** A signal such as memory may never come down, so it cannot shut the service. */
const MOST_SHED = 0.9;
/** An arrival's place is judged among this many before it. */
const REMEMBERED = 128;

/** Refuses a growing share of the least important work while one of the user's signals is above its bound. */
export class Signals {
  /** The share to refuse, the signal that is furthest over, and the most important tier that was refused. */
  share = 0;
  worst = "";
  tier = Infinity;
  declare readonly isInUse: boolean;
  readonly #settings: ShedderSettings;
  readonly #warnings: Warnings;
  readonly #seed: number;
  readonly #pid = new Pid({
    proportional: 0.5,
    integral: 1,
    derivative: 0.05,
    filter: 0.5,
    min: 0,
    max: MOST_SHED,
  });
  readonly #ranks: number[] = [];
  #ranking: Ranking | undefined;

  constructor(settings: ShedderSettings, seed: number, warnings: Warnings) {
    this.#settings = settings;
    this.isInUse = Object.keys(settings.signals).length > 0;
    this.#seed = seed;
    this.#warnings = warnings;
  }

  /** Asked only while `share` is above 0. */
  refuses(arrival: Arrival, now: number): boolean {
    this.#ranking ??= new Ranking(this.#seed);
    // Chance splits a rank that is all the traffic there is.
    const rank = this.#ranking.rank(arrival, now) + this.#settings.random();
    if (this.#ranks.push(rank) > REMEMBERED) this.#ranks.shift();
    const worse = this.#ranks.filter((other) => other > rank).length;
    if (arrival.tier === CRITICAL || worse + 1 > this.share * this.#ranks.length) return false;
    this.tier = Math.min(this.tier, arrival.tier);
    return true;
  }

  read(elapsedMs: number): void {
    let worst = 0;
    for (const [name, { read, max }] of Object.entries(this.#settings.signals)) {
      const level = readSignal(name, read, this.#warnings) / max;
      if (level > Math.max(1, worst)) this.worst = name;
      worst = Math.max(worst, level);
    }
    const share = this.#pid.update(Math.min(1, worst - 1), Math.min(1, elapsedMs / 1000));
    // While every signal is within its bound, neither the derivative nor a share from before a silence may shed.
    this.share = worst > 1 || (this.share > 0 && elapsedMs < CALM_MS) ? share : 0;
    if (this.share === 0) this.tier = Infinity;
  }
}
