import { type Adapter, isFetchClientGone, nodeServerOf, watchBody } from "@loadgate/core/http";
import { type Call, callOf } from "./call.js";
import { isOnWorkers } from "./platform.js";

const addressOf = (request: Request): string | undefined => callOf(request)?.platform.address;

export const adapter: Adapter<Request, Call> = {
  method: (request) => request.method,
  url: (request) => request.url,
  route: () => undefined,
  header: (request, name) => request.headers.get(name) ?? undefined,
  socketAddress: addressOf,
  proxyTrust: () => (isOnWorkers ? "some" : "none"),
  trustedAddress: addressOf,
  setHeader(_request, call, name, value) {
    call.fields[name] = value;
  },
  removeHeader: (_request, call, name) => delete call.fields[name],
  expose(request, decision) {
    const call = callOf(request);
    if (call) call.decision = decision;
  },
  // There is no response yet to hold the fields, so whoever catches the error gets them.
  toFrameworkError: (request, error) => Object.assign(error, { headers: callOf(request)?.fields }),
  onEnd: (_request, call, listener) => call.onEnd(listener),
  onAnswer: (_request, call, listener) => call.onAnswer(listener),
  // Only Node's server shows a body's arrival without the body being read.
  onBody: (request, listener) =>
    watchBody(nodeServerOf(request, callOf(request)?.platform.server)?.incoming, listener),
  // Workers cancels the handler of a client that has left.
  onHandlerEnd: (_request, call, listener) => (isOnWorkers ? listener() : call.onHandlerEnd(listener)),
  keepAlive: (request, work) => callOf(request)?.platform.keepAlive(work),
  isGone: (request, call) => isFetchClientGone(request, call.platform.server),
};
