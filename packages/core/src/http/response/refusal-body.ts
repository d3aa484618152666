import type { Decision, Reason } from "../../limiter/types.js";
import type { Incoming } from "../incoming.js";
import { readHeader } from "../tenant/request-headers.js";
import type { Refusal } from "../types.js";

const PROBLEM_TYPES = "https://iana.org/assignments/http-problem-types";

interface Problem {
  readonly status: number;
  readonly type: string;
  readonly title: string;
  readonly sentence: string;
}

function quotaProblem(sentence: string): Problem {
  return { status: 429, type: `${PROBLEM_TYPES}#quota-exceeded`, title: "Too many requests", sentence };
}

function capacityProblem(sentence: string): Problem {
  return {
    status: 503,
    type: `${PROBLEM_TYPES}#temporary-reduced-capacity`,
    title: "Service unavailable",
    sentence,
  };
}

const OVER_LIMIT = quotaProblem("You have used up your request allowance for now.");
const OVERLOADED = capacityProblem("The service is too busy right now.");
const PROBLEMS: Partial<Record<Reason, Problem>> = {
  "never-fits": quotaProblem("This request costs more than your allowance can ever hold."),
  "key-too-long": quotaProblem("The key that identifies you is longer than 16 KiB."),
  blocked: { ...quotaProblem("You are blocked."), type: `${PROBLEM_TYPES}#abnormal-usage-detected` },
  "too-many-in-flight": quotaProblem("You have too many requests in progress."),
  overloaded: OVERLOADED,
  "queue-timeout": OVERLOADED,
  "queue-full": OVERLOADED,
  "at-capacity": OVERLOADED,
  "store-unavailable": capacityProblem("The service cannot check your allowance right now."),
  closed: capacityProblem("The service is shutting down."),
  denied: { status: 403, type: "about:blank", title: "Forbidden", sentence: "You may not use this service." },
};

export function problemOf(reason: Reason): Problem {
  return PROBLEMS[reason] ?? OVER_LIMIT;
}

export function retryAfterSeconds(retryInMs: number): number {
  return Math.max(1, Math.ceil(retryInMs / 1000));
}

function describeWait(seconds: number): string {
  if (seconds < 120) return seconds === 1 ? "1 second" : `${seconds} seconds`;
  if (seconds < 7200) return `${Math.ceil(seconds / 60)} minutes`;
  return seconds < 172_800 ? `${Math.ceil(seconds / 3600)} hours` : `${Math.ceil(seconds / 86_400)} days`;
}

function adviceFor({ retryInMs }: Decision): string {
  return retryInMs === null ? "" : `Try again in ${describeWait(retryAfterSeconds(retryInMs))}.`;
}

export function defaultMessage(decision: Decision): string {
  const { sentence } = problemOf(decision.reason);
  return decision.retryInMs === null ? sentence : `${sentence} ${adviceFor(decision)}`;
}

type BodyKind = "problem" | "page" | "none";

const PAGE_DESTINATIONS = new Set(["document", "iframe", "frame"]);

/** Browsers say what a response is for in `Sec-Fetch-Dest`, but over plain HTTP only through `Accept`. */
function chooseBody(method: string, destination: string | undefined, accept = ""): BodyKind {
  if (method === "HEAD") return "none";
  if (destination === "empty") return "problem";
  if (destination !== undefined) return PAGE_DESTINATIONS.has(destination) ? "page" : "none";
  if (accept === "" || accept === "*/*" || /json/i.test(accept)) return "problem";
  if (/^text\/html/i.test(accept)) return "page";
  return /^(?:image\/|text\/css|(?:text|application)\/javascript)/i.test(accept) ? "none" : "problem";
}

function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

const PAGE_STYLE =
  ":root{color-scheme:light dark}body{font:1.1rem/1.5 system-ui,sans-serif;max-width:32rem;margin:20vh auto;padding:0 1rem}";

function renderPage(decision: Decision, message: string): string {
  const { title } = problemOf(decision.reason);
  const advice = adviceFor(decision);
  const paragraphs = message.endsWith(advice) ? [message] : [message, advice];
  return (
    `<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">` +
    `<title>${title}</title><style>${PAGE_STYLE}</style><h1>${title}</h1>` +
    `${paragraphs.map((paragraph) => `<p>${escapeHtml(paragraph)}</p>`).join("")}</html>`
  );
}

/** A problem document up to the value of its last member, `retryInMs`. */
export function problemStart(
  reason: Reason,
  status: number,
  message: string,
  violated: readonly string[],
): string {
  const { type, title } = problemOf(reason);
  const problem = {
    type,
    title,
    status,
    detail: message,
    "violated-policies": violated,
    reason,
    retryInMs: 0,
  };
  return JSON.stringify(problem).slice(0, -"0}".length);
}

/** The body that suits the client. */
export function bodyOf(
  incoming: Incoming,
  decision: Decision,
  message: string,
  problem: string,
): Refusal<unknown>["body"] {
  const method = incoming.adapter.method(incoming.request);
  const kind = chooseBody(method, readHeader(incoming, "sec-fetch-dest"), readHeader(incoming, "accept"));
  if (kind === "none") return undefined;
  if (kind === "page") return { type: "text/html; charset=utf-8", text: renderPage(decision, message) };
  return { type: "application/problem+json", text: problem };
}
