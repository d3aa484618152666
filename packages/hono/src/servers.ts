import {
  type FetchServer,
  fetchPeer,
  hangUpSignal,
  isFetchClientGone,
  nodeServerOf,
  watchAnswer,
  watchBody,
  watchResponse,
} from "@loadgate/core/http";
import type { Context } from "hono";
import { getRuntimeKey } from "hono/adapter";
import { answerDirectly } from "./direct-answer.js";
import { copyWithFields } from "./node-response.js";
import { type Host, host as workers } from "./workers.js";

/** An app with bindings of its own passes the server as `env.server`. */
function serverOf(c: Context): FetchServer | undefined {
  return typeof c.env?.server === "object" ? c.env.server : c.env;
}

/** Node, Bun, Deno and Lambda. */
const servers: Host = {
  isWorkers: false,
  peerAddress: (c) => fetchPeer(c.req.raw, serverOf(c)),
  hangUpSignal: (c) => hangUpSignal(c.req.raw, serverOf(c)),
  isGone: (c) => isFetchClientGone(c.req.raw, serverOf(c)),
  onBody: (c, listener) => watchBody(nodeServerOf(c.req.raw, serverOf(c))?.incoming, listener),
  watchNode(c, moment, listener) {
    const outgoing = nodeServerOf(c.req.raw, serverOf(c))?.outgoing;
    if (outgoing) (moment === "end" ? watchResponse : watchAnswer)(outgoing, listener);
    return outgoing !== undefined;
  },
  answerDirectly,
  copyWithFields: (c, fields) => serverOf(c)?.outgoing && copyWithFields(c.res, fields),
};

export const host: Host = getRuntimeKey() === "workerd" ? workers : servers;
