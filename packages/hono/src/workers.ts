import type { Ending } from "@loadgate/core/http";
import type { Context } from "hono";
import type { answerDirectly } from "./direct-answer.js";

type Listener = (ending: Ending) => void;

/** What differs between the places where a Hono app runs. */
export interface Host {
  readonly isWorkers: boolean;
  peerAddress(c: Context): string | undefined;
  hangUpSignal(c: Context): AbortSignal | undefined;
  isGone(c: Context): boolean;
  keepAlive?(c: Context, work: Promise<unknown>): void;
  onBody?(c: Context, listener: () => void): boolean;
  /** Listens to Node's response, and says whether there is one. */
  watchNode?(c: Context, moment: "answer" | "end", listener: Listener): boolean;
  /** A quicker way to send the usual refusal. It says whether it could. */
  answerDirectly?: typeof answerDirectly;
  /** A quicker way to add headers to the context's response, if there is one. */
  copyWithFields?(c: Context, fields: Record<string, string>): Response | undefined;
}

/** A bundler for Workers takes this in place of servers.ts, and so leaves out what the other runtimes need. */
export const host: Host = {
  isWorkers: true,
  // Cloudflare sets this header. Anywhere else the client could.
  peerAddress: (c) => c.req.header("cf-connecting-ip"),
  hangUpSignal: (c) => c.req.raw.signal,
  isGone: (c) => c.req.raw.signal.aborted,
  // Workers drop the pending work of a request whose client has left, unless they are told to wait.
  keepAlive(c, work) {
    try {
      c.executionCtx.waitUntil(work);
    } catch {
      // Durable Objects and in-process requests have no execution context.
    }
  },
};
