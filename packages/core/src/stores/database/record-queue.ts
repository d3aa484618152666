import type { Deadline } from "../store.js";
import type { Row } from "./database.js";

/**
 * A call's work on the stored value: its answer, and what to write, if anything. It may run more than once.
 * `now` is the database's time, if it has a clock.
 */
export type Step<Result> = (
  value: string | undefined,
  now?: number,
) => { result: Result; row: Row | undefined };

/** Applies steps to a database, each atomically and those for one key in order. */
export interface RecordQueue {
  run<Result>(key: string, deadline: Deadline, step: Step<Result>): Promise<Result>;
}
