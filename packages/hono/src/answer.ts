import { type Refusal, toError } from "@loadgate/core/http";
import type { Context } from "hono";
import type { StatusCode } from "hono/utils/http-status";
import { type Fields, writeFields } from "./response.js";

/** Runs `onRefused`, and sends its response or else the usual refusal. `fields` keeps what is left to write. */
export async function answer(c: Context, fields: Fields, refusal: Refusal<Context>): Promise<void> {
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
  // The usual answer has every field by now, and a header that `onRefused` has set stands.
  for (const name in fields) if (!onRefused || c.res.headers.has(name)) delete fields[name];
}
