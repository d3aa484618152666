import { vi } from "vitest";

interface SimulatedTimer {
  at: number;
  run(): void;
}

/** An event loop on a simulated clock: timers, then I/O, then immediates, with CPU time that blocks it. */
export class SimulatedLoop {
  now = 0;
  #idleMs = 0;
  #timers: SimulatedTimer[] = [];
  #immediates: (() => void)[] = [];
  #ticks: (() => void)[] = [];

  constructor() {
    const nextTick = (run: () => void) => this.#ticks.push(run);
    vi.stubGlobal("process", Object.create(process, { nextTick: { value: nextTick } }));
    vi.stubGlobal("setTimeout", (run: (...args: unknown[]) => void, delay: number, ...args: unknown[]) =>
      this.#after(Math.max(1, delay), () => run(...args)),
    );
    vi.stubGlobal("clearTimeout", (timer: SimulatedTimer) => {
      const index = this.#timers.indexOf(timer);
      if (index >= 0) this.#timers.splice(index, 1);
      if (timer) timer.run = () => {};
    });
    vi.stubGlobal("setInterval", (run: () => void, delay: number) => {
      const repeat = () => {
        interval.timer = this.#after(delay, repeat);
        run();
      };
      const interval = { timer: this.#after(delay, repeat) };
      return interval;
    });
    vi.stubGlobal("clearInterval", ({ timer }: { timer: never }) => clearTimeout(timer));
    vi.stubGlobal("setImmediate", (run: () => void) => {
      const immediate = { run };
      this.#immediates.push(() => immediate.run());
      return immediate;
    });
    vi.stubGlobal(
      "clearImmediate",
      (immediate?: object) => immediate && Object.assign(immediate, { run() {} }),
    );
  }

  get pending() {
    return this.#timers.length + this.#immediates.length;
  }

  sleep(ms: number) {
    return new Promise<void>((resolve) => this.#after(ms, resolve));
  }

  burn(ms: number) {
    this.now += ms;
  }

  utilizationSignal() {
    let [readAt, idleMs] = [this.now, this.#idleMs];
    return () => {
      const busy = this.now > readAt ? 1 - (this.#idleMs - idleMs) / (this.now - readAt) : 0;
      [readAt, idleMs] = [this.now, this.#idleMs];
      return busy;
    };
  }

  /** `poll` gives the I/O callbacks that are ready; `nextIoAt` says when there will be more. */
  async run(poll: () => (() => void)[], nextIoAt: () => number) {
    while (this.pending > 0 || nextIoAt() < Infinity) {
      const due = this.#timers.findIndex(({ at }) => at > this.now);
      for (const timer of this.#timers.splice(0, due < 0 ? Infinity : due))
        await this.#call(() => timer.run());
      const wakeAt = Math.min(this.#timers[0]?.at ?? Infinity, nextIoAt());
      if (this.#immediates.length === 0 && wakeAt > this.now && wakeAt < Infinity) {
        this.#idleMs += wakeAt - this.now;
        this.now = wakeAt;
      }
      for (const callback of poll()) await this.#call(callback);
      for (const immediate of this.#immediates.splice(0)) await this.#call(immediate);
      this.burn(0.005);
    }
  }

  async #call(callback: () => void) {
    callback();
    for (let job = 0; job < 6; job++) await null;
    for (const tick of this.#ticks.splice(0)) await this.#call(tick);
  }

  #after(ms: number, run: () => void) {
    const timer = { at: this.now + ms, run };
    this.#timers.splice(this.#timers.findLastIndex(({ at }) => at <= timer.at) + 1, 0, timer);
    return timer;
  }
}
