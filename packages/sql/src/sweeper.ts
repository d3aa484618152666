import type { Warnings } from "@loadgate/core/internal";
import type { Table } from "./table.js";

const ROWS_PER_STEP = 1000;
/** Looking at four rows for each new one keeps the expired rows at a fraction of the table. */
const NEW_ROWS_PER_STEP = ROWS_PER_STEP / 4;
const LONGEST_GAP_MS = 10_000;
/** One failure is an outage's, which is reported elsewhere. */
const FAILURES_TO_WARN = 3;

/** Deletes expired rows in bounded steps along the primary key. It has no timer: writes set the pace. */
export class Sweeper {
  warnings: Warnings | undefined;
  readonly #table: Table;
  #next: string | undefined;
  #owedRows = 0;
  #sweptAt = -Infinity;
  #isBusy = false;
  #failures = 0;

  constructor(table: Table) {
    this.#table = table;
  }

  /** Hears of a commit that wrote `key` among others, and made `newRows` rows. */
  noteCommit(key: string, newRows: number): void {
    // Processes that live only briefly would otherwise all sweep the start of the table.
    this.#next ??= key;
    this.#owedRows += newRows;
    const isDue = this.#owedRows >= NEW_ROWS_PER_STEP || performance.now() - this.#sweptAt >= LONGEST_GAP_MS;
    if (isDue && !this.#isBusy) void this.#step(this.#next);
  }

  async #step(after: string): Promise<void> {
    this.#isBusy = true;
    this.#sweptAt = performance.now();
    this.#owedRows = Math.max(0, this.#owedRows - NEW_ROWS_PER_STEP);
    try {
      const { next, deleted } = await this.#table.sweep(after, ROWS_PER_STEP);
      this.#next = next;
      this.#failures = 0;
      // A backlog is cleared with the next commits, without waiting for new rows.
      if (deleted * 2 > ROWS_PER_STEP) this.#sweptAt = -Infinity;
    } catch (error) {
      this.#owedRows = 0;
      if (++this.#failures >= FAILURES_TO_WARN) {
        const message = `Expired rows cannot be deleted from ${this.#table.kind}, so the table will grow. Check that this user may delete from it.`;
        this.warnings?.once("LOADGATE_SWEEP_FAILED", message, error);
      }
    }
    this.#isBusy = false;
  }
}
