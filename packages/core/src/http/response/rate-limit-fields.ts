import { toLoad } from "../../algorithms/amounts.js";
import { LimiterDecision } from "../../limiter/decision.js";
import { checkChoice } from "../../shared/checks.js";
import { LoadgateError } from "../../shared/errors.js";
import type { HeaderStyle } from "../types.js";
import { LARGEST_INTEGER, type QuotaText, type TermsText, textOfEach } from "./quota-text.js";

export interface HeaderSink {
  setHeader(name: string, value: string): void;
}

/** The fields of each style. Where two share a field, the later one here is written last and wins. */
export const FIELDS: Readonly<Record<HeaderStyle, readonly string[]>> = {
  legacy: ["X-RateLimit-Limit", "X-RateLimit-Remaining", "X-RateLimit-Reset"],
  "draft-6": ["RateLimit-Limit", "RateLimit-Remaining", "RateLimit-Reset", "RateLimit-Policy"],
  "draft-7": ["RateLimit", "RateLimit-Policy"],
  "draft-11": ["RateLimit", "RateLimit-Policy"],
  "draft-12": ["RateLimit", "RateLimit-Policy"],
};
export const STYLES = Object.keys(FIELDS) as readonly HeaderStyle[];

export function compileStyles(headers: HeaderStyle | readonly HeaderStyle[] | false): HeaderStyle[] {
  if (headers === false) return [];
  const wanted = [headers].flat().map((style) => checkChoice("headers", style, STYLES));
  const styles = STYLES.filter((style) => wanted.includes(style));
  const [first, second] = styles.filter((style) => FIELDS[style].includes("RateLimit"));
  if (second === undefined) return styles;
  const message = `Option "headers" lists "${first}" and "${second}", which both write the RateLimit field. Keep one.`;
  throw new LoadgateError("LOADGATE_CONFLICTING_OPTIONS", message);
}

function isNamed(style: HeaderStyle): boolean {
  return style === "draft-11" || style === "draft-12";
}

function namedItem(style: HeaderStyle, { name }: QuotaText, verdict: LimiterDecision): string {
  const remaining = Math.floor(verdict.remaining);
  const reset = Math.ceil(verdict.resetInMs / 1000);
  if (style === "draft-11")
    return reset === Infinity ? `${name};r=${remaining}` : `${name};r=${remaining};t=${reset}`;
  const cost = Math.min(Math.ceil(toLoad(LimiterDecision.amountOf(verdict))), LARGEST_INTEGER);
  return `${name};a=${remaining}${reset === Infinity ? "" : `;w=${reset}`};c=${cost}`;
}

function writeNumbered(
  sink: HeaderSink,
  style: HeaderStyle,
  { quota }: QuotaText,
  verdict: LimiterDecision,
): void {
  const remaining = Math.floor(verdict.remaining);
  const reset = Math.ceil(
    ((style === "legacy" ? LimiterDecision.timeOf(verdict) : 0) + verdict.resetInMs) / 1000,
  );
  if (style === "draft-7") {
    sink.setHeader(
      "RateLimit",
      `limit=${quota}, remaining=${remaining}${reset === Infinity ? "" : `, reset=${reset}`}`,
    );
    return;
  }
  const [limitField, remainingField, resetField] = FIELDS[style];
  sink.setHeader(limitField, quota);
  sink.setHeader(remainingField, String(remaining));
  if (reset !== Infinity) sink.setHeader(resetField, String(reset));
}

/** Writes what remains of the tightest limit. */
export function writeState(
  sink: HeaderSink,
  style: HeaderStyle,
  quota: QuotaText,
  verdict: LimiterDecision,
): void {
  if (isNamed(style)) sink.setHeader("RateLimit", namedItem(style, quota, verdict));
  else writeNumbered(sink, style, quota, verdict);
}

export function policyOf(style: HeaderStyle, text: TermsText): string {
  if (style === "legacy") return "";
  return isNamed(style) ? text.namedPolicy : text.numberedPolicy;
}

/** Lists every budget's policy. After a refusal, also a dry run's, only its own state is shown. */
export function writeFieldsOfSeveral(
  sink: HeaderSink,
  style: HeaderStyle,
  verdicts: readonly LimiterDecision[],
): void {
  const texts = textOfEach(verdicts.map((verdict) => LimiterDecision.termsOf(verdict)));
  const policies = texts.map((text) => policyOf(style, text)).filter((policy) => policy !== "");
  if (policies.length > 0) sink.setHeader("RateLimit-Policy", policies.join(", "));
  const isRefused = verdicts.some(({ accepted }) => !accepted);
  const shown = verdicts.flatMap((verdict, index) => {
    const quota = texts[index].quotas.get(verdict.limit);
    return quota && verdict.accepted !== isRefused ? [{ verdict, quota }] : [];
  });
  if (shown.length === 0) return;
  if (isNamed(style)) {
    sink.setHeader(
      "RateLimit",
      shown.map(({ quota, verdict }) => namedItem(style, quota, verdict)).join(", "),
    );
    return;
  }
  const tightest = shown.reduce((least, next) =>
    next.verdict.remaining < least.verdict.remaining ? next : least,
  );
  writeNumbered(sink, style, tightest.quota, tightest.verdict);
}
