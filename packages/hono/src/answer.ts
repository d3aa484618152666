import { type Refusal, toError } from "@loadgate/core/http";
import type { Context } from "hono";
import type { StatusCode } from "hono/utils/http-status";
import { type Fields, writeFields } from "./response.js";

/** Whether an earlier middleware has left headers for the response. Hono shows them only in one that it makes. */
function hasHeadersWaiting(c: Context): boolean {
  return !c.newResponse(null).headers.keys().next().done;
}

/** Sends the usual refusal, and gives the fields that are left to write. The response takes `headers` over. */
export function answer(c: Context, headers: Fields, { status, body }: Refusal<Context>): Fields {
  c.status(status as StatusCode);
  if (c.finalized) return headers;
  if (body) headers["Content-Type"] = body.type;
  const text = body?.text ?? null;
  // Node's server writes a plain record as it is, while Hono would first turn it into a `Headers`.
  c.res = hasHeadersWaiting(c)
    ? c.newResponse(text, status as StatusCode, headers)
    : new Response(text, { status, headers });
  return {};
}

/** Runs `onRefused`, and sends its response or else the usual refusal. */
export async function askAndAnswer(c: Context, fields: Fields, refusal: Refusal<Context>): Promise<void> {
  const { body, decision, onRefused } = refusal;
  const status = refusal.status as StatusCode;
  c.status(status);
  writeFields(c, fields);
  try {
    const own = await onRefused?.(c, decision);
    if (own instanceof Response) c.res = own;
  } catch (thrown) {
    // Hono 4 gives only an Error to the error handler.
    throw toError(thrown);
  }
  if (!c.finalized) c.res = c.newResponse(body?.text ?? null, status, body && { "Content-Type": body.type });
  // A header that `onRefused` has set stands.
  for (const name in fields) if (c.res.headers.has(name)) delete fields[name];
}
