import type { MonitorEvents, Snapshot } from "../http/monitor-types.js";
import type { Reason } from "../limiter/types.js";
import { toKey } from "../shared/tenant-key.js";
import { roundLoad, TopTenants } from "./top-tenants.js";

const KEPT_PER_LISTED_TENANT = 50;
const LONGEST_PLAIN_TENANT = 256;

/** What a snapshot reports. */
export class Totals {
  penalties = 0;
  storeErrors = 0;
  readonly #since = Date.now();
  readonly #outcomes = { accepted: 0, refused: 0, "would-refuse": 0, abandoned: 0 };
  readonly #reasons: Partial<Record<Reason, number>> = {};
  readonly #listed: number;
  readonly #heaviest: TopTenants;
  readonly #mostRefused: TopTenants;
  #acceptedLoad = 0;
  #refusedLoad = 0;

  constructor(listed: number) {
    this.#listed = listed;
    this.#heaviest = new TopTenants("load", listed * KEPT_PER_LISTED_TENANT);
    this.#mostRefused = new TopTenants("refused", listed * KEPT_PER_LISTED_TENANT);
  }

  add({ tenant, load, outcome, reason }: MonitorEvents["decision"]): void {
    this.#outcomes[outcome]++;
    if (outcome === "abandoned") return;
    const isRefused = outcome !== "accepted";
    if (isRefused) {
      this.#reasons[reason] = (this.#reasons[reason] ?? 0) + 1;
      this.#refusedLoad += load;
    } else this.#acceptedLoad += load;
    if (this.#listed === 0) return;
    const shown = tenant.length <= LONGEST_PLAIN_TENANT ? tenant : toKey(tenant);
    if (shown === undefined) return;
    this.#heaviest.add(shown, load, isRefused);
    this.#mostRefused.add(shown, load, isRefused);
  }

  snapshot(): Snapshot {
    const { accepted, refused, "would-refuse": wouldRefuse, abandoned } = this.#outcomes;
    const decisions = accepted + refused + wouldRefuse + abandoned;
    return {
      since: this.#since,
      decisions,
      accepted,
      refused,
      wouldRefuse,
      abandoned,
      refusalRate: decisions === 0 ? 0 : (refused + wouldRefuse) / decisions,
      reasons: { ...this.#reasons },
      acceptedLoad: roundLoad(this.#acceptedLoad),
      refusedLoad: roundLoad(this.#refusedLoad),
      penalties: this.penalties,
      storeErrors: this.storeErrors,
      heaviest: this.#heaviest.top(this.#listed),
      mostRefused: this.#mostRefused.top(this.#listed),
    };
  }
}
