export type WarningCode =
  | "LOADGATE_CALLBACK_FAILED"
  | "LOADGATE_LISTENER_FAILED"
  | "LOADGATE_REFUND_FAILED"
  | "LOADGATE_STORE_FAILED"
  | "LOADGATE_LATE_PRIORITY"
  | "LOADGATE_LAW_FAILED"
  | "LOADGATE_SIGNAL_FAILED"
  | "LOADGATE_COMPACTION_FAILED"
  | "LOADGATE_UNTRUSTED_PROXY"
  | "LOADGATE_TRUSTS_EVERY_HOP"
  | "LOADGATE_NO_ADDRESS";

/** Says each kind of warning once, since its cause usually repeats on every request. */
export class Warnings {
  readonly #said = new Set<WarningCode>();

  hasSaid(code: WarningCode): boolean {
    return this.#said.has(code);
  }

  once(code: WarningCode, message: string, ...cause: unknown[]): void {
    if (this.#said.has(code)) return;
    this.#said.add(code);
    console.warn(`[${code}] ${message}`, ...cause);
  }
}
