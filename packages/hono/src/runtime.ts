import { isClientGone, type watchBody, type watchResponse } from "@loadgate/core/http";
import type { Context } from "hono";
import { getRuntimeKey } from "hono/adapter";

/** What the servers of Node, Bun and Deno hand to `app.fetch` beside the request. */
interface Server {
  readonly incoming?: Parameters<typeof isClientGone>[0] &
    Parameters<typeof watchBody>[0] & {
      readonly socket?: { readonly remoteAddress?: string };
    };
  readonly outgoing?: Parameters<typeof watchResponse>[0];
  readonly requestIP?: (request: Request) => { readonly address: string } | null;
  readonly remoteAddr?: { readonly hostname?: string };
}

export const isOnWorkers: boolean = getRuntimeKey() === "workerd";

/** An app with bindings of its own passes the server as `env.server`. On Workers `env` is only bindings. */
export function serverOf(c: Context): Server | undefined {
  if (isOnWorkers) return undefined;
  return typeof c.env?.server === "object" ? c.env.server : c.env;
}

export function peerAddress(c: Context): string | undefined {
  // Cloudflare sets this header. Anywhere else the client could.
  if (isOnWorkers) return c.req.header("cf-connecting-ip");
  const server = serverOf(c);
  return (
    server?.incoming?.socket?.remoteAddress ??
    server?.requestIP?.(c.req.raw)?.address ??
    server?.remoteAddr?.hostname
  );
}

export function hangUpSignal(c: Context): AbortSignal | undefined {
  // Deno also aborts the signal of a request that it upgrades.
  const isMisleading = serverOf(c)?.remoteAddr !== undefined && c.req.header("upgrade") !== undefined;
  return isMisleading ? undefined : c.req.raw.signal;
}

export function isGone(c: Context): boolean {
  const incoming = serverOf(c)?.incoming;
  // Node's server builds a whole `Request` when its signal is read.
  return incoming ? isClientGone(incoming) : hangUpSignal(c)?.aborted === true;
}

/** Workers drop the pending work of a request whose client has left, unless they are told to wait. */
export function keepAlive(c: Context, work: Promise<unknown>): void {
  try {
    if (isOnWorkers) c.executionCtx.waitUntil(work);
  } catch {
    // Durable Objects and in-process requests have no execution context.
  }
}
