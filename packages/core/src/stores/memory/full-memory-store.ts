import type { LimitTable } from "../../algorithms/algorithm.js";
import type { ChargeChange, LimitUsage, TenantChange, TenantSizes } from "../../algorithms/charge.js";
import { commonSizes } from "../../algorithms/sizes.js";
import { Standing } from "../../algorithms/standing.js";
import type { OpenStore } from "../store.js";
import { OpenMemoryStore } from "./open-memory-store.js";

/** Adds the steps that only a limiter's public methods ask for, and that `limit()` alone should not have to bundle. */
export class FullMemoryStore extends OpenMemoryStore<Standing> implements OpenStore {
  adjust(correction: ChargeChange): unknown {
    return this.correct(correction);
  }

  read(query: TenantSizes): LimitUsage[] {
    const { tables, tenants, standings, now } = this.parts;
    return (standings.get(query.key) ?? new Standing()).read(tables, tenants.find(query.key), query, now());
  }

  block(key: string, durationMs: number): void {
    if (durationMs > 0 || this.parts.standings.has(key))
      this.edit(key, durationMs > 0, (standing, _, now) => standing.block(durationMs, now));
  }

  override change(key: string, change: TenantChange): void {
    if (change.kind === "forgive") super.change(key, change);
    else
      this.edit(key, change.kind === "override" && change.limits.length > 0, (standing, slot, now) =>
        standing.change(this.parts.tables, slot, change, now),
      );
  }

  reset(key: string): void {
    this.forgetUsage(key, false);
  }

  /** Takes a step of the sweep without a decision, and says whether every tenant is now forgotten. */
  drain(): boolean {
    const { tenants, now } = this.parts;
    this.sweepIfDue(now());
    return tenants.size === 0;
  }

  protected override newStanding(): Standing {
    return new Standing();
  }

  protected override adopt(
    tables: readonly LimitTable[],
    sources: readonly (LimitTable | undefined)[],
    now: number,
  ): void {
    const { tenants } = this.parts;
    for (const [index, table] of tables.entries()) {
      const source = sources[index];
      const sizes = commonSizes([table.limit]);
      for (let slot = 1; source && slot <= tenants.size; slot++) {
        table.adopt(source, slot, now);
        // A new rate that is the same for everyone holds from now, and not from the tenant's next charge.
        if (!sizes?.rates || table.isEmpty(slot, now)) continue;
        table.measure(slot, now, sizes, 0);
        table.hold?.(slot);
      }
    }
  }
}
