import type { Context } from "hono";
import { copyWithFields } from "./node-response.js";

export type Fields = Record<string, string>;

/** Plain assignment would copy the response again and merge the old headers into it. */
export function replaceResponse(c: Context, response: Response): void {
  c.res = undefined;
  c.res = response;
}

function setAll(response: Response, fields: Fields): Response {
  for (const name in fields) response.headers.set(name, fields[name]);
  return response;
}

/** As `writeFields`, for the last time. `fields` may become the response's own record. */
export function deliverFields(c: Context, fields: Fields, isOnNode: boolean): void {
  if (Object.keys(fields).length === 0) return;
  const copy = isOnNode && c.finalized ? copyWithFields(c.res, fields) : undefined;
  if (copy) replaceResponse(c, copy);
  else writeFields(c, fields);
}

/** Adds headers to the response, or to the one that the context makes next. */
export function writeFields(c: Context, fields: Fields): void {
  if (!c.finalized) {
    for (const name in fields) c.header(name, fields[name]);
    return;
  }
  try {
    // In place, because a copy reads `body`, which makes Node's server stream even a short text.
    setAll(c.res, fields);
  } catch {
    try {
      if (c.res.type !== "error") replaceResponse(c, setAll(new Response(c.res.body, c.res), fields));
    } catch {
      // Neither mutable nor copyable, as when its body is being read: it goes out as it is.
    }
  }
}
