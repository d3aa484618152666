import type { Feedback } from "../pacing/feedback.js";
import { setAlarm } from "../patience.js";

/** The reasons of Loadgate's refusals that no wait can cure. */
const LASTING_REASONS: readonly unknown[] = ["never-fits", "key-too-long"];
const LONGEST_PROBLEM = 4096;
const PROBLEM_TIMEOUT_MS = 1000;

/** Reads a copy of the body, and gives up on one that is long, slow or malformed. */
async function readReason(response: Response): Promise<unknown> {
  // Copying a Node stream, which some libraries give as the body, stalls unless both copies are read.
  const reader = typeof response.body?.getReader === "function" && response.clone().body?.getReader();
  if (!reader) return undefined;
  const stop = (): void => void reader.cancel().catch(() => undefined);
  const cancelAlarm = setAlarm(performance.now() + PROBLEM_TIMEOUT_MS, stop);
  try {
    const decoder = new TextDecoder();
    for (let text = ""; text.length <= LONGEST_PROBLEM; ) {
      const { done, value } = await reader.read();
      if (done) return JSON.parse(text).reason;
      text += decoder.decode(value, { stream: true });
    }
  } catch {
    // A body that cannot be read says nothing, so the refusal counts as an ordinary one.
  } finally {
    cancelAlarm();
    stop();
  }
  return undefined;
}

/** Whether a refusal says that this request is too large for the budget, however long its sender waits. */
export async function neverFits(response: Response, { quotas = [] }: Feedback): Promise<boolean> {
  const { headers } = response;
  if (headers.has("retry-after")) return false;
  if (quotas.some(({ cost = 0, limit = Infinity }) => cost > limit)) return true;
  const isProblem = headers.get("content-type")?.startsWith("application/problem+json") === true;
  return isProblem && LASTING_REASONS.includes(await readReason(response));
}
