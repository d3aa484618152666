import type { Guard } from "../guards/guard.js";
import { invalidOption } from "../shared/errors.js";
import type { Incoming } from "./incoming.js";

/** A monitor, as a gate sees it. The work is all on the monitor's side, so that others do not bundle it. */
export interface Watcher {
  /** Hears of a gate's budgets, whatever their source, and of its guards. */
  adopt(budgets: readonly unknown[], guards: readonly Guard[]): void;
  /** Reports the request when it is over, with whatever limits it has passed by then. */
  follow(incoming: Incoming): void;
}

export function checkWatcher(monitor: unknown): Watcher | undefined {
  if (monitor === undefined || typeof (monitor as Watcher | null)?.follow === "function")
    return monitor as Watcher | undefined;
  throw invalidOption("monitor", "a monitor from createMonitor()", monitor);
}
