import { spawn } from "node:child_process";
import { once } from "node:events";
import { availableParallelism } from "node:os";

/** Keeps every core busy between two seconds from now. The processes end by themselves. */
export function busyNeighbours(from: number, until: number): Promise<unknown> {
  const [startAt, endAt] = [from, until].map((second) => Date.now() + second * 1000);
  const script = `setTimeout(() => { while (Date.now() < ${endAt}); }, ${startAt} - Date.now())`;
  const start = (): Promise<unknown> =>
    once(spawn(process.execPath, ["-e", script], { stdio: "ignore" }), "exit");
  return Promise.all(Array.from({ length: availableParallelism() }, start));
}
