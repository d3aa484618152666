import { Worker } from "node:worker_threads";
import type { Outcome, Report, Run } from "./protocol.ts";
import { perScenario, SCENARIOS, type ScenarioName } from "./scenarios.ts";

export const noOutcomes = (): Record<Outcome, number> => ({ served: 0, limited: 0, shed: 0, failed: 0 });

/** Runs the scenarios, at most one of each at a time. */
export class Traffic {
  readonly #running = new Map<ScenarioName, { worker: Worker; endsAt: number }>();
  readonly #totals = perScenario(noOutcomes);
  readonly #onReport: (name: ScenarioName, report: Report) => void;

  constructor(onReport: (name: ScenarioName, report: Report) => void) {
    this.#onReport = onReport;
  }

  start(name: ScenarioName, port: number): void {
    if (this.#running.has(name)) return;
    const totals = noOutcomes();
    const worker = new Worker(new URL("traffic-worker.ts", import.meta.url), { workerData: { name, port } })
      .on("message", (report: Report) => {
        if (report !== "sent") totals[report.outcome]++;
        this.#onReport(name, report);
      })
      .on("error", (error) => console.error(`The ${name} traffic failed:`, error))
      .on("exit", () => this.#running.delete(name));
    this.#totals[name] = totals;
    this.#running.set(name, { worker, endsAt: performance.now() + SCENARIOS[name].durationMs });
  }

  async stop(name: ScenarioName): Promise<void> {
    await this.#running.get(name)?.worker.terminate();
  }

  run(name: ScenarioName): Run {
    const endsAt = this.#running.get(name)?.endsAt;
    const remainingMs = endsAt === undefined ? null : Math.max(0, endsAt - performance.now());
    return { remainingMs, totals: this.#totals[name] };
  }
}
