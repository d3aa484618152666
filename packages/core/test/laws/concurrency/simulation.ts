import { type ConcurrencyLaw, createSemaphore, type Permit, type Semaphore } from "../../../src/index.js";

export function seededRandom(seed: number): () => number {
  let state = seed;
  return (): number => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
}

export interface Service {
  /** Callers, each of which sends again as soon as it has an answer and a permit. */
  clients: number;
  /** Jobs that run at once. The rest wait inside the service, in order. */
  workers: number;
  serviceMs(): number;
  timeoutMs: number;
}

export interface Report {
  readonly goodput: number;
  readonly meanLatencyMs: number;
  readonly meanInFlight: number;
  readonly peakInFlight: number;
  readonly drops: number;
}

interface Job {
  readonly permit: Permit;
  readonly startedAt: number;
  isOver: boolean;
}

/** A closed loop of callers, the real semaphore and a pool of workers, in steps of one millisecond. */
export class Simulation {
  readonly service: Service;
  readonly semaphore: Semaphore;
  now = 0;
  inFlight = 0;
  busyWorkers = 0;
  readonly #agenda = new Map<number, (() => void)[]>();
  readonly #backlog = new Set<Job>();
  #tally = { successes: 0, drops: 0, latencySum: 0 };

  constructor(law: ConcurrencyLaw, service: Partial<Service> = {}) {
    this.service = { clients: 300, workers: 20, serviceMs: () => 50, timeoutMs: 1000, ...service };
    this.semaphore = createSemaphore({ limit: law, now: () => this.now });
  }

  run(seconds: number, change: Partial<Service> = {}): Report {
    Object.assign(this.service, change);
    this.#tally = { successes: 0, drops: 0, latencySum: 0 };
    let inFlightSum = 0;
    let peakInFlight = 0;
    for (const end = this.now + seconds * 1000; this.now < end; this.now++) {
      for (const event of this.#agenda.get(this.now) ?? []) event();
      this.#agenda.delete(this.now);
      this.#send();
      inFlightSum += this.inFlight;
      peakInFlight = Math.max(peakInFlight, this.inFlight);
    }
    const { successes, drops, latencySum } = this.#tally;
    return {
      goodput: successes / seconds,
      meanLatencyMs: latencySum / successes,
      meanInFlight: inFlightSum / seconds / 1000,
      peakInFlight,
      drops,
    };
  }

  #after(ms: number, event: () => void): void {
    const time = this.now + Math.max(1, Math.round(ms));
    const events = this.#agenda.get(time) ?? [];
    events.push(event);
    this.#agenda.set(time, events);
  }

  #send(): void {
    while (this.inFlight < this.service.clients) {
      const permit = this.semaphore.tryAcquire();
      if (permit === undefined) break;
      const job = { permit, startedAt: this.now, isOver: false };
      this.inFlight++;
      this.#backlog.add(job);
      this.#after(this.service.timeoutMs, () => this.#end(job, "dropped"));
    }
    for (const job of this.#backlog) {
      if (this.busyWorkers >= this.service.workers) break;
      this.#backlog.delete(job);
      this.busyWorkers++;
      this.#after(this.service.serviceMs(), () => {
        this.busyWorkers--;
        this.#end(job, "success");
      });
    }
  }

  #end(job: Job, outcome: "success" | "dropped"): void {
    if (job.isOver) return;
    job.isOver = true;
    this.#backlog.delete(job);
    this.inFlight--;
    job.permit.release(outcome);
    if (outcome === "dropped") {
      this.#tally.drops++;
    } else {
      this.#tally.successes++;
      this.#tally.latencySum += this.now - job.startedAt;
    }
  }
}
