import type { Refusal } from "@loadgate/core/http";
import type { Context } from "hono";
import { hasHeaders } from "./node-response.js";
import { isOutermost } from "./routes.js";

/** Hono shows the headers that wait on a context only in a response that it makes. */
function hasHeadersWaiting(c: Context): boolean {
  return hasHeaders(c.newResponse(null));
}

/**
 * Sends the usual refusal past the context's headers, and says whether it could. Node's server writes a plain
 * record as it is, while Hono would first turn it into a `Headers`. It is only for the outermost middleware,
 * since one further out may build another response from the context's headers.
 */
export function answerDirectly(
  c: Context,
  middleware: unknown,
  fields: Record<string, string>,
  refusal: Refusal<Context>,
): boolean {
  const { status, body, onRefused } = refusal;
  if (onRefused || !isOutermost(c, middleware) || c.finalized || hasHeadersWaiting(c)) return false;
  if (body) fields["Content-Type"] = body.type;
  c.res = new Response(body?.text ?? null, { status, headers: fields });
  return true;
}
