import { LimiterDecision, type Terms } from "../../limiter/decision.js";
import type { HeaderStyle } from "../types.js";
import { type QuotaText, textOf } from "./quota-text.js";
import { type HeaderSink, policyOf, writeState } from "./rate-limit-fields.js";

function threeDigits(number: number): string {
  return String.fromCharCode(48 + ((number / 100) | 0), 48 + (((number / 10) | 0) % 10), 48 + (number % 10));
}

/**
 * Writes one style's fields for the usual case, a request that has met one budget. Requests in a row mostly
 * share their terms and tightest limit, so the text that follows from those is kept.
 */
export class FieldWriter {
  readonly style: HeaderStyle;
  #terms: Terms | undefined;
  #limit = "";
  #policy = "";
  #quota: QuotaText | undefined;
  #thousands = -1;
  #reset = -1;
  #itemStart = "";
  #itemEnd = "";
  #usedUpItem = "";

  constructor(style: HeaderStyle) {
    this.style = style;
  }

  write(sink: HeaderSink, verdict: LimiterDecision): void {
    if (LimiterDecision.termsOf(verdict) !== this.#terms || verdict.limit !== this.#limit)
      this.#prepare(verdict);
    if (this.#policy !== "") sink.setHeader("RateLimit-Policy", this.#policy);
    if (this.#quota === undefined) return;
    if (this.style === "draft-11") sink.setHeader("RateLimit", this.#draft11Item(this.#quota, verdict));
    else writeState(sink, this.style, this.#quota, verdict);
  }

  #prepare(verdict: LimiterDecision): void {
    this.#terms = LimiterDecision.termsOf(verdict);
    this.#limit = verdict.limit;
    const text = textOf(this.#terms);
    this.#policy = policyOf(this.style, text);
    this.#quota = text.quotas.get(verdict.limit);
    this.#thousands = -1;
  }

  /**
   * The default style's value, as `writeState` gives it. Only the last three digits are printed anew: V8 caches
   * the text of each number that it prints, so a large countdown would fill the old generation with it.
   */
  #draft11Item({ name }: QuotaText, verdict: LimiterDecision): string {
    const remaining = Math.floor(verdict.remaining);
    const reset = Math.ceil(verdict.resetInMs / 1000);
    const thousands = Math.floor(remaining / 1000);
    if (thousands !== this.#thousands || reset !== this.#reset) {
      this.#thousands = thousands;
      this.#reset = reset;
      this.#itemStart = `${name};r=${thousands || ""}`;
      this.#itemEnd = reset === Infinity ? "" : `;t=${reset}`;
      this.#usedUpItem = `${this.#itemStart}0${this.#itemEnd}`;
    }
    if (remaining === 0) return this.#usedUpItem;
    const rest = (remaining - thousands * 1000) | 0;
    return this.#itemStart + ((thousands === 0 ? `${rest}` : threeDigits(rest)) + this.#itemEnd);
  }
}
