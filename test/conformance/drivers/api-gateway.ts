import type { IncomingMessage, RequestListener } from "node:http";
import { text } from "node:stream/consumers";

export interface LambdaResult {
  statusCode: number;
  headers?: Record<string, string>;
  body: string;
}

export type LambdaHandler = (event: never, context: never) => Promise<unknown>;

/** The event that API Gateway makes of a request, in version 2 of its payload. */
async function eventOf(request: IncomingMessage): Promise<object> {
  const [rawPath, rawQueryString = ""] = String(request.url).split("?");
  const http = { method: request.method, path: rawPath, sourceIp: request.socket.remoteAddress };
  const requestContext = { domainName: "api.example.test", http };
  return {
    version: "2.0",
    rawPath,
    rawQueryString,
    headers: request.headers,
    requestContext,
    body: await text(request),
  };
}

/** Stands in for API Gateway: the handler sees neither the socket nor a client that leaves, and cannot stream. */
export function apiGateway(handler: LambdaHandler): RequestListener {
  return async (request, response) => {
    const result = (await handler((await eventOf(request)) as never, {} as never)) as LambdaResult;
    response.writeHead(result.statusCode, result.headers).end(result.body);
  };
}
