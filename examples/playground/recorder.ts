import type { Answer, Outcome, Report, Sample } from "./protocol.ts";
import { perScenario, SCENARIO_NAMES, SCENARIOS, type ScenarioName, tenantsOf } from "./scenarios.ts";
import type { Service } from "./service.ts";
import { noOutcomes } from "./traffic.ts";

export const HISTORY_SECONDS = 60;
const TICK_MS = 500;

interface Tick {
  readonly startedAt: number;
  sent: number;
  readonly answers: (Answer & { name: ScenarioName })[];
  readonly fines: Record<ScenarioName, number>;
}

const newTick = (): Tick => ({
  startedAt: performance.now(),
  sent: 0,
  answers: [],
  fines: perScenario(() => 0),
});

const needsPool = (name: ScenarioName): boolean => SCENARIOS[name].route === "report";

function ratesOf(answers: readonly Answer[], seconds: number): Record<Outcome, number> {
  const rates = noOutcomes();
  for (const { outcome } of answers) rates[outcome] += 1 / seconds;
  return rates;
}

/** Keeps the last minute for the charts. It rests while there is no load, so they can be studied. */
export class Recorder {
  readonly samples: Sample[] = [];
  readonly #service: Service;
  #previous = newTick();
  #current = newTick();
  #timer: NodeJS.Timeout | undefined;

  constructor(service: Service) {
    this.#service = service;
    service.limiter.on("penalized", ({ tenant, fine }) => {
      const name = SCENARIO_NAMES.find((name) => tenant.startsWith(name));
      if (name) this.#awake().fines[name] += fine;
    });
  }

  record(name: ScenarioName, report: Report): void {
    const tick = this.#awake();
    if (report !== "sent") tick.answers.push({ name, ...report });
    else if (needsPool(name)) tick.sent++;
  }

  #awake(): Tick {
    if (!this.#timer) {
      this.#previous = { ...newTick(), startedAt: performance.now() - TICK_MS };
      this.#current = newTick();
      this.#timer = setInterval(() => this.#tick(), TICK_MS);
    }
    return this.#current;
  }

  #tick(): void {
    const sample = this.#sample();
    if (this.samples.push(sample) > (HISTORY_SECONDS * 1000) / TICK_MS) this.samples.shift();
    const isQuiet = [sample.outcomes, sample.cheap].flatMap(Object.values).every((rate) => rate === 0);
    this.#previous = this.#current;
    this.#current = newTick();
    if (isQuiet && Object.values(sample.clients).every(({ used }) => used === 0)) {
      clearInterval(this.#timer);
      this.#timer = undefined;
    }
  }

  /** Rates span two ticks, which steadies the lines. */
  #sample(): Sample {
    const seconds = (performance.now() - this.#previous.startedAt) / 1000;
    const answers = [...this.#previous.answers, ...this.#current.answers];
    const pooled = answers.filter(({ name }) => needsPool(name));
    const cheap = answers.filter(({ name }) => !needsPool(name));
    const latencies = pooled
      .filter(({ outcome }) => outcome === "served" || outcome === "failed")
      .map(({ latencyMs }) => latencyMs)
      .sort((a, b) => a - b);
    const percentile = (share: number): number | null =>
      latencies[Math.floor(latencies.length * share)] ?? null;
    return {
      time: (this.samples.at(-1)?.time ?? 0) + TICK_MS / 1000,
      switches: this.#service.switches(),
      clients: perScenario((name) => ({
        used: Math.max(
          ...tenantsOf(name).map((tenant) => this.#service.limiter.stats(tenant).limits[0].used),
        ),
        served: answers.filter((each) => each.name === name && each.outcome === "served").length / seconds,
        fines: (this.#previous.fines[name] + this.#current.fines[name]) / seconds,
      })),
      sent: (this.#previous.sent + this.#current.sent) / seconds,
      outcomes: ratesOf(pooled, seconds),
      cheap: ratesOf(cheap, seconds),
      medianMs: percentile(0.5),
      p99Ms: percentile(0.99),
    };
  }
}
