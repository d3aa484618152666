import { HttpException } from "@nestjs/common";
import { graphql } from "./graphql.js";
import { rpc } from "./rpc.js";
import type { Transport } from "./transport.js";
import { ws } from "./ws.js";

/** Libraries such as chat-bot modules run guards in contexts of their own. */
const unknown: Transport = {
  origin: () => ({}),
  error: (details) => new HttpException(details, details.statusCode),
};

const TRANSPORTS = new Map(Object.entries({ graphql, rpc, ws }));

export function transportOf(contextType: string): Transport {
  return TRANSPORTS.get(contextType) ?? unknown;
}
