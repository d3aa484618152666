import { invalidOption } from "./errors.js";
import { runDetached } from "./maybe-promise.js";

export type WarningCode =
  | "LOADGATE_CALLBACK_FAILED"
  | "LOADGATE_LISTENER_FAILED"
  | "LOADGATE_REFUND_FAILED"
  | "LOADGATE_SETTLE_FAILED"
  | "LOADGATE_STORE_FAILED"
  | "LOADGATE_OUTDATED_STORE"
  | "LOADGATE_QUOTA_IN_MEMORY"
  | "LOADGATE_STORE_RECOVERED"
  | "LOADGATE_SAME_BUDGET"
  | "LOADGATE_SWEEP_FAILED"
  | "LOADGATE_UNDEFINED_KEY"
  | "LOADGATE_NO_MODULE"
  | "LOADGATE_LATE_ANSWER"
  | "LOADGATE_ROUTING_PROXY"
  | "LOADGATE_LATE_PARTITION"
  | "LOADGATE_LATE_PRIORITY"
  | "LOADGATE_UNSHARED_BUDGET"
  | "LOADGATE_UNMATCHED_PATTERN"
  | "LOADGATE_UNUSED_POLICY"
  | "LOADGATE_LAW_FAILED"
  | "LOADGATE_SIGNAL_FAILED"
  | "LOADGATE_COMPACTION_FAILED"
  | "LOADGATE_UNTRUSTED_PROXY"
  | "LOADGATE_PROXY_ALLOWED"
  | "LOADGATE_TRUSTS_EVERY_HOP"
  | "LOADGATE_NO_ADDRESS";

/** Where warnings go. pino, Fastify's `app.log` and `console` all fit. */
export interface Logger {
  warn(details: { code: string; err?: unknown }, message: string): unknown;
}

export function checkLogger(logger: Logger | undefined, name = "logger"): Logger | undefined {
  if (logger === undefined || typeof logger?.warn === "function") return logger;
  throw invalidOption(name, 'an object with a "warn" method, such as pino() or console', logger);
}

/** Logs each kind of warning once, since its cause usually repeats on every request. */
export class Warnings {
  readonly #said = new Set<WarningCode>();
  readonly logger: Logger | undefined;

  constructor(logger?: Logger) {
    this.logger = checkLogger(logger);
  }

  hasSaid(code: WarningCode): boolean {
    return this.#said.has(code);
  }

  once(code: WarningCode, message: string, ...cause: unknown[]): void {
    if (this.#said.has(code)) return;
    this.#said.add(code);
    this.say(code, message, ...cause);
  }

  /** For a caller that bounds the rate itself. */
  say(code: WarningCode, message: string, ...cause: unknown[]): void {
    const { logger = console } = this;
    const print = (): void => console.warn(`[${code}] ${message}`, ...cause);
    if (logger === console) print();
    // A logger that fails must neither fail a request nor swallow the warning.
    else
      runDetached(() => logger.warn(cause.length > 0 ? { code, err: cause[0] } : { code }, message), print);
  }
}
