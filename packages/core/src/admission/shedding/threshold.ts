import { RANKS, RANKS_PER_TIER } from "./ranking.js";

const KEPT_PER_MOVE = 0.85;

/** Turns "admit this share" into a rank, from the ranks that arrived of late. */
export class Threshold {
  readonly #arrivals = new Float32Array(RANKS);
  #rank = RANKS;
  /** The share admitted of the boundary rank, which may be all the traffic there is. */
  #fraction = 0;
  #credit = 0;

  /** The tier that is partly shed, if any is. */
  get tier(): number | undefined {
    return this.#rank < RANKS ? Math.floor(this.#rank / RANKS_PER_TIER) : undefined;
  }

  /** Counts an arrival and judges it. */
  admits(rank: number): boolean {
    this.#arrivals[rank]++;
    if (rank !== this.#rank) return rank < this.#rank;
    // Carrying the remainder spaces admissions evenly, where chance would bunch them.
    this.#credit += this.#fraction;
    if (this.#credit < 1) return false;
    this.#credit--;
    return true;
  }

  moveTo(share: number): void {
    const arrivals = this.#arrivals;
    let total = 0;
    for (let rank = 0; rank < RANKS; rank++) total += arrivals[rank];
    let room = share * total;
    this.#rank = RANKS;
    for (let rank = 0; rank < RANKS; rank++) {
      if (share < 1 && this.#rank === RANKS && arrivals[rank] > room) {
        this.#rank = rank;
        this.#fraction = room / arrivals[rank];
      }
      room -= arrivals[rank];
      arrivals[rank] = arrivals[rank] < 0.001 ? 0 : arrivals[rank] * KEPT_PER_MOVE;
    }
  }

  reset(): void {
    this.#arrivals.fill(0);
    this.#rank = RANKS;
  }
}
