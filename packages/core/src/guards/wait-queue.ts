export interface Queued {
  /** Lower goes first. It must not change while the entry is queued. */
  readonly rank: number;
  /** Breaks ties, lower first. No two entries share one. */
  readonly sequence: number;
}

export function goesBefore(a: Queued, b: Queued): boolean {
  return a.rank < b.rank || (a.rank === b.rank && a.sequence < b.sequence);
}

/** Waiters in the order they will be served. Its owner bounds it, so a sorted array is fast enough. */
export class WaitQueue<Entry extends Queued> {
  /** The next to be served is last, where it is cheapest to remove. */
  readonly #entries: Entry[] = [];

  get size(): number {
    return this.#entries.length;
  }

  get first(): Entry | undefined {
    return this.#entries.at(-1);
  }

  get last(): Entry | undefined {
    return this.#entries.at(0);
  }

  add(entry: Entry): void {
    this.#entries.splice(this.#placeOf(entry), 0, entry);
  }

  /** Returns false if the entry is not queued. */
  remove(entry: Entry): boolean {
    const place = this.#placeOf(entry);
    if (this.#entries[place] !== entry) return false;
    this.#entries.splice(place, 1);
    return true;
  }

  /** A copy, in serving order. */
  toArray(): Entry[] {
    return this.#entries.toReversed();
  }

  #placeOf(entry: Entry): number {
    let low = 0;
    let high = this.#entries.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (goesBefore(entry, this.#entries[middle])) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
