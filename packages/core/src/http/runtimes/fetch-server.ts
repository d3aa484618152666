import type { NodeRequest } from "./watch-body.js";
import { isClientGone, type NodeResponse } from "./watch-response.js";

/** What a server hands to a Fetch handler beside the request. */
export interface FetchServer {
  /** Node's request, from @hono/node-server. */
  readonly incoming?: NodeRequest &
    Parameters<typeof isClientGone>[0] & { readonly socket?: { readonly remoteAddress?: string } };
  readonly outgoing?: NodeResponse;
  /** Bun. */
  readonly requestIP?: (request: Request) => { readonly address: string } | null;
  /** Deno. */
  readonly remoteAddr?: { readonly hostname?: string };
  /** Lambda. The payloads of version 2 have `http`, and those of version 1 have `identity`. */
  readonly requestContext?: Partial<Record<"http" | "identity", { readonly sourceIp?: string }>>;
}

export function fetchPeer(request: Request, server: FetchServer | undefined): string | undefined {
  return (
    server?.incoming?.socket?.remoteAddress ??
    server?.requestIP?.(request)?.address ??
    server?.remoteAddr?.hostname ??
    (server?.requestContext?.http ?? server?.requestContext?.identity)?.sourceIp
  );
}

/** Where Node's server keeps its own request on the `Request` that it makes. */
let incomingKey: symbol | undefined;

/** The server, if it is Node's and made this request. A sub-request may come with the server of the one that sent it. */
export function nodeServerOf(request: Request, server: FetchServer | undefined): FetchServer | undefined {
  const incoming = server?.incoming;
  if (incoming === undefined) return undefined;
  const kept = request as unknown as Record<symbol, unknown>;
  if (incomingKey && kept[incomingKey] === incoming) return server;
  const key = Object.getOwnPropertySymbols(request).find((each) => kept[each] === incoming);
  incomingKey = key ?? incomingKey;
  return key && server;
}

export function hangUpSignal(request: Request, server: FetchServer | undefined): AbortSignal | undefined {
  // Deno also aborts the signal of a request that it upgrades.
  return server?.remoteAddr && request.headers.has("upgrade") ? undefined : request.signal;
}

/** `Adapter.isGone` for the Fetch API. */
export function isFetchClientGone(request: Request, server: FetchServer | undefined): boolean {
  const incoming = nodeServerOf(request, server)?.incoming;
  // Node's server builds a whole `Request` when its signal is read.
  return incoming ? isClientGone(incoming) : hangUpSignal(request, server)?.aborted === true;
}

function setAll(response: Response, fields: Readonly<Record<string, string>>): Response {
  for (const name in fields) response.headers.set(name, fields[name]);
  return response;
}

/** The response with more headers, or a copy if its own cannot be changed. */
export function withFields(response: Response, fields: Readonly<Record<string, string>>): Response {
  try {
    // In place, because a copy reads `body`, which makes Node's server stream even a short text.
    return setAll(response, fields);
  } catch {
    try {
      return response.type === "error" ? response : setAll(new Response(response.body, response), fields);
    } catch {
      // Neither mutable nor copyable, as when its body is being read: it goes out as it is.
      return response;
    }
  }
}
