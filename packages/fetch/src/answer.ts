import { type Refusal, toError, withFields } from "@loadgate/core/http";
import type { Call } from "./call.js";

/** A response of any realm, which `instanceof` would miss. */
export function asResponse(value: unknown): Response | undefined {
  return typeof (value as Response | undefined)?.headers?.get === "function"
    ? (value as Response)
    : undefined;
}

/** The response of `onRefused`, or else the usual refusal. */
export async function answer(refusal: Refusal<Request, Call>, call: Call): Promise<Response> {
  const { status, body, decision, onRefused } = refusal;
  let own: Response | undefined;
  try {
    own = asResponse(await onRefused?.(call.platform.request, call, decision));
  } catch (thrown) {
    throw toError(thrown);
  }
  if (!own) {
    const headers = body ? { ...call.fields, "Content-Type": body.type } : call.fields;
    return new Response(body?.text ?? null, { status, headers });
  }
  // A header that `onRefused` has set stands.
  for (const name in call.fields) if (own.headers.has(name)) delete call.fields[name];
  return withFields(own, call.fields);
}
