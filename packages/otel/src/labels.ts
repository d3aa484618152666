export const NAME = "loadgate.name";
export const DIRECTION = "loadgate.direction";
export const KIND = "loadgate.kind";
export const LIMIT = "loadgate.limit";
export const OUTCOME = "loadgate.outcome";
export const REASON = "loadgate.reason";
export const ROUTE = "loadgate.route";
export const CAUSE = "loadgate.cause";
export const BOTTLENECK = "loadgate.bottleneck";
export const WORK = "loadgate.work";
export const PENALTY = "loadgate.penalty";

const MOST_NAMES = 100;
const OTHER = "_OTHER";

/** Bounds the distinct names used as labels. Users choose them, and each new one is a new time series. */
export class Names {
  readonly #known = new Set<string>();

  bound(name: string): string {
    if (this.#known.size < MOST_NAMES) this.#known.add(name);
    return this.#known.has(name) ? name : OTHER;
  }
}
