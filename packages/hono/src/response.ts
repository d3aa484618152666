import type { Context } from "hono";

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
