import { type Admission, createShedder, type Shedder } from "@loadgate/core";

const TICK_MS = 10;
const MOST_TICKS = 10_000;

/**
 * A real shedder on a clock that moves only when told to, so it stays in the state that it is led into.
 * It uses no Node built-in, because the runtime tests bundle it.
 */
export class StagedShedder {
  elapsedMs = 0;
  random = 0.5;
  readonly shedder: Shedder = createShedder({
    eventLoop: false,
    maxWait: "1h",
    signals: { pressure: { read: () => this.#pressure, max: 1 } },
    now: () => this.elapsedMs,
    random: () => this.random,
  });
  #pressure = 0;

  /** Leads it to serve critical work and refuse whatever is below high. Gives the time to its first refusal. */
  async overload(): Promise<number> {
    let calmMs = Infinity;
    this.#pressure = 2;
    for (let tick = 0; tick < 300; tick++) {
      this.elapsedMs += TICK_MS;
      const admission = await this.shedder.admit({ priority: "high" });
      if (!admission.accepted) calmMs = Math.min(calmMs, tick * TICK_MS);
      admission.release();
    }
    if (this.shedder.stats().threshold !== "high") throw new Error("The shedder is not shedding.");
    return calmMs;
  }

  calm(): void {
    this.#pressure = 0;
  }

  /** Leads it to cap a route's work in flight, and takes every slot, so that arrivals queue. Gives those slots. */
  async fill(route: string): Promise<Admission[]> {
    const backlog: Admission[] = [];
    const hasRoom = (): boolean => backlog.length < this.shedder.stats().maxInFlight;
    for (let tick = 0; this.shedder.stats().maxInFlight === Infinity; tick++) {
      if (tick === MOST_TICKS) throw new Error("The shedder set no cap.");
      // One worker, and after a calm start a little more work than it can do.
      const arrivals = tick > 300 && tick % 4 === 0 ? 2 : 1;
      for (let count = 0; count < arrivals && hasRoom(); count++)
        backlog.push(await this.shedder.admit({ route }));
      this.elapsedMs += TICK_MS;
      backlog.shift()?.release();
    }
    for (const admission of backlog.splice(0)) admission.release("ignored");
    while (hasRoom()) backlog.push(await this.shedder.admit({ route }));
    return backlog;
  }
}
