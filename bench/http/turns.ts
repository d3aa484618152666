import type { Contender } from "./contender.ts";
import type { Wrk } from "./wrk.ts";

const TURN_MS = 100;

/**
 * Loads one server at a time, in turns so short that a slow spell of the machine falls on all alike. Gives
 * each one's requests for a second of its CPU time.
 */
export async function takeTurns(contenders: readonly Contender[], secondsEach: number): Promise<number[]> {
  const cpuSeconds = (): Promise<number[]> => Promise.all(contenders.map((each) => each.cpuSeconds()));
  const before = await cpuSeconds();
  const loads: Wrk[] = [];
  for (const { load } of contenders) {
    loads.push(load(secondsEach * contenders.length));
    await loads[loads.length - 1].runFor(TURN_MS);
  }
  const counted = Promise.all(loads.map(({ requests }) => requests));
  // A failure is thrown below, once no load is left paused.
  counted.catch(() => {});
  while (loads.some(({ isOver }) => !isOver)) for (const load of loads) await load.runFor(TURN_MS);
  const after = await cpuSeconds();
  return (await counted).map((requests, index) => requests / (after[index] - before[index]));
}
