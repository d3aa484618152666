import type { Warnings } from "./warnings.js";

/** Twice may be two limits that are each made at their first use, and then kept. */
const TELLING_COUNT = 3;
const MOST_COUNTED = 1000;

const counts = new Map<string, number>();

/**
 * Counts a limit that was made during a request, and warns when the same `occasion` keeps making one. It gives a
 * function to call when this one turns out to have been kept.
 */
export function noteRemade(occasion: string, warnings: Warnings): () => void {
  const count = (counts.get(occasion) ?? 0) + 1;
  if (counts.size >= MOST_COUNTED) counts.clear();
  counts.set(occasion, count % TELLING_COUNT);
  if (count === TELLING_COUNT)
    warnings.once(
      "LOADGATE_MADE_PER_REQUEST",
      "A limit is made anew for each request, so it limits nothing. Create it once, outside the handler.",
    );
  return () => counts.delete(occasion);
}
