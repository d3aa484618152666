import { LimiterDecision } from "../../limiter/decision.js";
import { policiesOf } from "../../limiter/limit-policies.js";
import type { Incoming } from "../incoming.js";
import type { Charge, RequestState } from "../request/state.js";
import type { HeaderStyle } from "../types.js";
import { FIELDS, STYLES } from "./header-styles.js";
import { LARGEST_INTEGER, type LimitText, type PolicyText, textOf, textOfEach } from "./policy-text.js";

type Decided = Charge & { decision: LimiterDecision };

/** Whether the charge's decision tells how the tenant's budget stands. */
export function hasUsage(charge: Charge | undefined): charge is Decided {
  if (charge?.decision === undefined) return false;
  const { accepted, reason } = charge.decision;
  // A limiter gives these refusals without looking at the tenant's usage.
  return accepted || (reason !== "key-too-long" && reason !== "closed" && reason !== "store-unavailable");
}

function hasPolicy(style: HeaderStyle): boolean {
  return style !== "legacy" && style !== "legacy-seconds";
}

/**
 * The value of the RateLimit field in draft 11 or 12. In the usual one only three digits are printed anew: the
 * engine keeps the text of each number that it prints, so a long countdown would slow every garbage collection.
 */
function namedItem(style: HeaderStyle, limit: LimitText, decision: LimiterDecision): string {
  const remaining = Math.floor(decision.remaining);
  const reset = Math.ceil(decision.resetInMs / 1000);
  if (style === "draft-12") {
    const cost = Math.min(Math.ceil(LimiterDecision.loadOf(decision)), LARGEST_INTEGER);
    return `${limit.quotedName};a=${remaining}${reset === Infinity ? "" : `;w=${reset}`};c=${cost}`;
  }
  const thousands = Math.floor(remaining / 1000);
  if (limit.latest?.thousands !== thousands || limit.latest.reset !== reset) {
    const start = `${limit.quotedName};r=${thousands || ""}`;
    const end = reset === Infinity ? "" : `;t=${reset}`;
    limit.latest = { thousands, reset, start, end, spent: `${start}0${end}` };
  }
  const { start, end, spent } = limit.latest;
  if (remaining === 0) return spent;
  const rest = `${remaining - thousands * 1000}`;
  return start + ((thousands > 0 && rest.length < 3 ? rest.padStart(3, "0") : rest) + end);
}

/** The older styles have room for one limit only. */
function writeNumbered(
  incoming: Incoming,
  style: HeaderStyle,
  { quota }: LimitText,
  decision: LimiterDecision,
): void {
  const { adapter, request, response } = incoming;
  const remaining = Math.floor(decision.remaining);
  const since = style === "legacy" ? LimiterDecision.timeOf(decision) : 0;
  const reset = Math.ceil((since + decision.resetInMs) / 1000);
  if (style === "draft-7") {
    const value = `limit=${quota}, remaining=${remaining}${reset === Infinity ? "" : `, reset=${reset}`}`;
    adapter.setHeader(request, response, "RateLimit", value);
    return;
  }
  const [limitField, remainingField, resetField] = FIELDS[style];
  adapter.setHeader(request, response, limitField, quota);
  adapter.setHeader(request, response, remainingField, String(remaining));
  if (reset !== Infinity) adapter.setHeader(request, response, resetField, String(reset));
}

/** Budgets that write no fields come last, so that they take no name from one that does. */
function textsOf(charges: readonly Decided[]): Map<Charge, PolicyText> {
  const ordered = charges.toSorted(
    (a, b) => Number(a.step.styles.length === 0) - Number(b.step.styles.length === 0),
  );
  const texts = textOfEach(ordered.map(({ decision }) => policiesOf(decision)));
  return new Map(ordered.map((charge, index) => [charge, texts[index]]));
}

/** Lists every budget's policy. After a refusal, also a dry run's, only the refusing budgets' usage is shown. */
function writeSeveral(state: RequestState): void {
  const { adapter, request, response } = state;
  const texts = [...textsOf(state.charges.filter(hasUsage))] as [Decided, PolicyText][];
  state.writtenStyles = STYLES.filter((style) => texts.some(([{ step }]) => step.styles.includes(style)));
  for (const style of state.writtenStyles) {
    const isNamed = style === "draft-11" || style === "draft-12";
    const listed = texts.filter(([{ step }]) => step.styles.includes(style));
    const policy = listed.map(([, text]) => (isNamed ? text.named : text.numbered)).filter(Boolean);
    if (policy.length > 0 && hasPolicy(style))
      adapter.setHeader(request, response, "RateLimit-Policy", policy.join(", "));
    const isRefused = listed.some(([{ decision }]) => !decision.accepted);
    const shown = listed.flatMap(([{ decision }, text]) => {
      const limit = text.limits.get(decision.limit);
      return limit && decision.accepted !== isRefused ? { decision, limit } : [];
    });
    if (shown.length === 0) continue;
    if (isNamed) {
      const items = shown.map(({ limit, decision }) => namedItem(style, limit, decision));
      adapter.setHeader(request, response, "RateLimit", items.join(", "));
      continue;
    }
    const [tightest] = shown.sort(
      ({ decision: a }, { decision: b }) =>
        a.remaining - b.remaining || (isRefused ? b.resetInMs - a.resetInMs : 0),
    );
    writeNumbered(state, style, tightest.limit, tightest.decision);
  }
}

export function removeFields(state: RequestState): void {
  for (const style of state.writtenStyles ?? [])
    for (const name of FIELDS[style]) state.adapter.removeHeader(state.request, state.response, name);
  state.writtenStyles = undefined;
}

/** Makes the RateLimit fields describe the budgets that the request now stands under. */
export function writeFields(state: RequestState): void {
  if (state.writtenStyles) removeFields(state);
  state.hasNews = false;
  const { adapter, request, response, charges } = state;
  const charge = charges[0];
  if (charges.length > 1) writeSeveral(state);
  if (charges.length > 1 || !charge?.decision || !(charge.decision.accepted || hasUsage(charge))) return;
  const { decision, step } = charge;
  const sizes = LimiterDecision.limitsOf(decision);
  sizes.text ??= textOf(policiesOf(decision));
  const text = sizes.text as PolicyText;
  const limit = text.limits.get(decision.limit);
  state.writtenStyles = step.styles;
  for (const style of step.styles) {
    const isNamed = style === "draft-11" || style === "draft-12";
    if (text.named !== "" && (isNamed || hasPolicy(style)))
      adapter.setHeader(request, response, "RateLimit-Policy", isNamed ? text.named : text.numbered);
    if (limit && isNamed)
      adapter.setHeader(request, response, "RateLimit", namedItem(style, limit, decision));
    else if (limit) writeNumbered(state, style, limit, decision);
  }
}

/** The limits that the request did not fit, by the names that the fields give them. */
export function violatedPolicies({ charges }: RequestState): string[] {
  if (charges.length === 1)
    return charges[0]?.decision ? LimiterDecision.violatedLimits(charges[0].decision) : [];
  return [...textsOf(charges.filter(hasUsage))].flatMap(([{ decision, step }, text]) =>
    decision && !step.dryRun
      ? LimiterDecision.violatedLimits(decision).map((name) => text.limits.get(name)?.name ?? name)
      : [],
  );
}
