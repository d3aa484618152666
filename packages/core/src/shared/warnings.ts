import { invalidArgument, invalidOption } from "./errors.js";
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
  | "LOADGATE_NO_ADDRESS"
  | "LOADGATE_MADE_PER_REQUEST"
  | "LOADGATE_ADDRESS_AS_KEY"
  | "LOADGATE_KEY_TOO_EARLY"
  | "LOADGATE_KEY_NOT_INHERITED"
  | "LOADGATE_RAW_TENANT"
  | "LOADGATE_NO_UNIT"
  | "LOADGATE_UNDEFINED_OPTION"
  | "LOADGATE_VOID_BUDGET"
  | "LOADGATE_NEVER_FITS"
  | "LOADGATE_CLUSTER_WITHOUT_STORE"
  | "LOADGATE_CAP_CALLBACK"
  | "LOADGATE_SKIP_REPLACED"
  | "LOADGATE_UNCOVERED_ROUTE"
  | "LOADGATE_NOT_CALLED";

/** Where warnings go. pino, Fastify's `app.log` and `console` all fit. */
export interface Logger {
  warn(details: { code: string; err?: unknown }, message: string): unknown;
}

export function checkLogger(logger: Logger | undefined, name = "logger"): Logger | undefined {
  if (logger === undefined || typeof logger?.warn === "function") return logger;
  throw invalidOption(name, 'an object with a "warn" method, such as pino() or console', logger);
}

/** A list for each call of `silenceWarnings` that is in force. */
const silenced = new Set<readonly string[]>();

/**
 * Turns warnings off by their codes, in the whole process. Call it before the limits are made. It gives a function
 * that turns them on again.
 *
 * @example
 * silenceWarnings("LOADGATE_CLUSTER_WITHOUT_STORE");
 */
export function silenceWarnings(...codes: WarningCode[]): () => void {
  for (const code of codes)
    if (typeof code !== "string" || !code.startsWith("LOADGATE_"))
      throw invalidArgument("Each code", 'that of a warning, such as "LOADGATE_NO_UNIT"', code);
  silenced.add(codes);
  return () => void silenced.delete(codes);
}

function isSilenced(code: WarningCode): boolean {
  return [...silenced].flat().includes(code);
}

const MOST_REMEMBERED = 1000;
/** The messages about the set-up that each log has had, since many limits may share one mistake. */
const heard = new WeakMap<object, Set<string>>();

/** Logs each kind of warning once, since its cause usually repeats on every request. */
export class Warnings {
  readonly #said = new Set<WarningCode>();
  declare readonly logger: Logger | undefined;

  constructor(logger?: Logger) {
    this.logger = checkLogger(logger);
  }

  hasSaid(code: WarningCode): boolean {
    return this.#said.has(code);
  }

  once(code: WarningCode, message: string, ...cause: unknown[]): void {
    if (this.#said.has(code)) return;
    this.#said.add(code);
    if (cause.length === 0 && !isSilenced(code)) {
      const log = this.logger ?? console.warn;
      const messages = heard.get(log) ?? new Set();
      if (messages.has(message)) return;
      if (messages.size < MOST_REMEMBERED) heard.set(log, messages.add(message));
    }
    this.say(code, message, ...cause);
  }

  /** For a caller that bounds the rate itself. */
  say(code: WarningCode, text: string, ...cause: unknown[]): void {
    if (isSilenced(code)) return;
    // The package ships this page. A warning that is handed on from another has the link already.
    const link = ` See @loadgate/core/docs/errors.md#${code.toLowerCase()}`;
    const message = text.replace(link, "") + link;
    const { logger = console } = this;
    const print = (): void => console.warn(`[${code}] ${message}`, ...cause);
    if (logger === console) print();
    // A logger that fails must neither fail a request nor swallow the warning.
    else
      runDetached(() => logger.warn(cause.length > 0 ? { code, err: cause[0] } : { code }, message), print);
  }
}
