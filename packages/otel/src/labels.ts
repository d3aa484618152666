export const NAME = "loadgate.name";
export const DIRECTION = "loadgate.direction";
export const KIND = "loadgate.kind";
export const LIMIT = "loadgate.limit";
export const OUTCOME = "loadgate.outcome";
export const REASON = "loadgate.reason";
export const WORK = "loadgate.work";
export const PENALTY = "loadgate.penalty";

const MOST_NAMES = 100;
const OTHER = "_OTHER";

/** Names are the only labels that users choose, so a program that invents them must not flood the backend. */
export class Names {
  readonly #known = new Set<string>();

  bound(name: string): string {
    if (this.#known.size < MOST_NAMES) this.#known.add(name);
    return this.#known.has(name) ? name : OTHER;
  }
}
