import { detached } from "./detached.js";

/**
 * Caches up to `most` results of a pure function, and empties the cache when it is full. `undefined` is not
 * cached, so invalid input cannot push out useful results.
 */
export function remembered<Result>(most: number, work: (text: string) => Result): (text: string) => Result {
  const results = new Map<string, Result>();
  return (text) => {
    const known = results.get(text);
    if (known !== undefined) return known;
    const kept = detached(text);
    const result = work(kept);
    if (result === undefined) return result;
    if (results.size >= most) results.clear();
    results.set(kept, result);
    return result;
  };
}
