import { LimiterDecision } from "../../limiter/decision.js";
import { policiesOf } from "../../limiter/limit-policies.js";
import type { Reason } from "../../limiter/types.js";
import type { Incoming } from "../incoming.js";
import type { Charge, RequestState } from "../request/state.js";
import type { HeaderStyle } from "../types.js";
import { FIELDS, STYLES } from "./header-styles.js";
import { LARGEST_INTEGER, type LimitText, type PolicyText, textOf, textOfEach } from "./policy-text.js";

type Decided = Charge & { decision: LimiterDecision };

/** A limiter gives these refusals without looking at the tenant's usage. */
const REASONS_WITHOUT_USAGE: readonly Reason[] = ["key-too-long", "closed", "store-unavailable"];

/** Whether the charge's decision tells how the tenant's budget stands. */
export function hasUsage(charge: Charge | undefined): charge is Decided {
  const decision = charge?.decision;
  return decision !== undefined && (decision.accepted || !REASONS_WITHOUT_USAGE.includes(decision.reason));
}

/** The drafts with names take an item for each budget. The older styles have room for one limit only. */
function isNamed(style: HeaderStyle): boolean {
  return style === "draft-11" || style === "draft-12";
}

function policyIn(style: HeaderStyle, text: PolicyText): string {
  return isNamed(style) ? text.named : style === "draft-6" || style === "draft-7" ? text.numbered : "";
}

export function setField({ adapter, request, response }: Incoming, name: string, value: string): void {
  if (value !== "") adapter.setHeader(request, response, name, value);
}

/** Gives a limit's item in the RateLimit field. A style that has three fields instead writes them, and gives nothing. */
function report(incoming: Incoming, style: HeaderStyle, limit: LimitText, decision: LimiterDecision): string {
  const remaining = Math.floor(decision.remaining);
  const since = style === "legacy" ? LimiterDecision.timeOf(decision) : 0;
  const seconds = Math.ceil((since + decision.resetInMs) / 1000);
  const reset = seconds === Infinity ? "" : `${seconds}`;
  if (style === "draft-11") return `${limit.quotedName};r=${remaining}${reset && `;t=${reset}`}`;
  if (style === "draft-7")
    return `limit=${limit.quota}, remaining=${remaining}${reset && `, reset=${reset}`}`;
  if (style === "draft-12") {
    const cost = Math.min(Math.ceil(LimiterDecision.loadOf(decision)), LARGEST_INTEGER);
    return `${limit.quotedName};a=${remaining}${reset && `;w=${reset}`};c=${cost}`;
  }
  const [limitField, remainingField, resetField] = FIELDS[style];
  setField(incoming, limitField, limit.quota);
  setField(incoming, remainingField, `${remaining}`);
  setField(incoming, resetField, reset);
  return "";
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
  const texts = [...textsOf(state.charges.filter(hasUsage))] as [Decided, PolicyText][];
  state.writtenStyles = STYLES.filter((style) => texts.some(([{ step }]) => step.styles.includes(style)));
  for (const style of state.writtenStyles) {
    const listed = texts.filter(([{ step }]) => step.styles.includes(style));
    const policies = listed.map(([, text]) => policyIn(style, text));
    setField(state, "RateLimit-Policy", policies.filter(Boolean).join(", "));
    const isRefused = listed.some(([{ decision }]) => !decision.accepted);
    const shown = listed.flatMap(([{ decision }, text]) => {
      const limit = text.limits.get(decision.limit);
      return limit && decision.accepted !== isRefused ? { decision, limit } : [];
    });
    if (!isNamed(style)) {
      const tightestFirst = shown.sort(
        ({ decision: a }, { decision: b }) =>
          a.remaining - b.remaining || (isRefused ? b.resetInMs - a.resetInMs : 0),
      );
      tightestFirst.splice(1);
    }
    const items = shown.map(({ limit, decision }) => report(state, style, limit, decision));
    setField(state, "RateLimit", items.join(", "));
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
  const charge = state.charges[0];
  if (state.charges.length > 1) writeSeveral(state);
  else if (hasUsage(charge)) {
    const { decision, step } = charge;
    const text = textOf(policiesOf(decision));
    const limit = text.limits.get(decision.limit);
    state.writtenStyles = step.styles;
    for (const style of step.styles) {
      setField(state, "RateLimit-Policy", policyIn(style, text));
      if (limit) setField(state, "RateLimit", report(state, style, limit, decision));
    }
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
