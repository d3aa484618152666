import { RANKS, RANKS_PER_BAND, RANKS_PER_TIER } from "./ranking.js";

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

  /** Whether a rank is in a better band than the one being shed. */
  isClearOf(rank: number): boolean {
    return this.#rank < RANKS && rank < this.#rank - (this.#rank % RANKS_PER_BAND);
  }

  /**
   * Bands of ranks that fit within `sureShare` are always admitted, so that swings in `share` affect only
   * the band at the boundary.
   */
  moveTo(share: number, sureShare: number): void {
    const sure = this.#boundaryOf(sureShare).rank;
    const lowest = sure < RANKS ? sure - (sure % RANKS_PER_BAND) : 0;
    const { rank, fraction } = this.#boundaryOf(share);
    this.#rank = Math.max(rank, lowest);
    this.#fraction = rank >= lowest ? fraction : 0;
    for (let each = 0; each < RANKS; each++) {
      this.#arrivals[each] = this.#arrivals[each] < 0.001 ? 0 : this.#arrivals[each] * KEPT_PER_MOVE;
    }
  }

  reset(): void {
    this.#arrivals.fill(0);
    this.#rank = RANKS;
  }

  #boundaryOf(share: number): { rank: number; fraction: number } {
    if (share >= 1) return { rank: RANKS, fraction: 0 };
    let room = 0;
    for (const count of this.#arrivals) room += share * count;
    for (let rank = 0; rank < RANKS; rank++) {
      if (this.#arrivals[rank] > room) return { rank, fraction: room / this.#arrivals[rank] };
      room -= this.#arrivals[rank];
    }
    return { rank: RANKS, fraction: 0 };
  }
}
