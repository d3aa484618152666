// @hono/node-server replaces `Response` with one that keeps its arguments, and writes a plain record of headers as it
// is. Asking it for `headers` builds a `Headers` object, which costs more than all the rest of `limit()`.

type Arguments = readonly [status: unknown, body: unknown, headers: unknown];

const DEFAULT_HEADERS = { "Content-Type": "text/plain; charset=UTF-8" };

let argumentsKey: symbol | undefined;

/** They are private to the server, so any other shape gives `undefined`. */
function argumentsOf(response: Response): Arguments | undefined {
  argumentsKey ??= Object.getOwnPropertySymbols(response).find(({ description }) => description === "cache");
  const kept = argumentsKey && (response as unknown as Record<symbol, Arguments | undefined>)[argumentsKey];
  return Array.isArray(kept) && response.constructor === Response ? kept : undefined;
}

/** Whether a response without a body has any header. */
export function hasHeaders(response: Response): boolean {
  const kept = argumentsOf(response);
  return (kept === undefined || kept[2] !== undefined) && !response.headers.keys().next().done;
}

/**
 * A copy of that server's response with more headers, if it is a text whose only header is its type, as from
 * `c.text()` or `c.json()`.
 */
export function copyWithFields(response: Response, fields: Record<string, string>): Response | undefined {
  const kept = argumentsOf(response);
  if (kept === undefined) return undefined;
  const status: unknown = kept[0];
  const body: unknown = kept[1];
  const headers: object = kept[2] ?? DEFAULT_HEADERS;
  if (typeof status !== "number" || typeof body !== "string" || headers.constructor !== Object)
    return undefined;
  for (const name in headers) if (name !== "Content-Type") return undefined;
  return new Response(body, { status, headers: Object.assign(fields, headers) });
}
