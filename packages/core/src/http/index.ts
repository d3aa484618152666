export { invalidOption } from "../shared/errors.js";
export { isPromise } from "../shared/maybe-promise.js";
export { createGate, createLeanGate } from "./create-gate.js";
export { settleUnreached } from "./request/arrive.js";
export { meterOf } from "./request/request-meter.js";
export { fastifyRoutes } from "./routes/fastify-routes.js";
export { GateRegistry } from "./routes/gate-registry.js";
export { type AppOutline, KnownWays } from "./routes/known-ways.js";
export { indexByPrefix } from "./routes/prefix-index.js";
export { WayAhead } from "./routes/way-ahead.js";
export { EndWatch } from "./runtimes/end-watch.js";
export {
  type FetchServer,
  fetchPeer,
  hangUpSignal,
  isFetchClientGone,
  nodeServerOf,
  withFields,
} from "./runtimes/fetch-server.js";
export { forgetRequest } from "./runtimes/forget-request.js";
export { dropLateAnswer } from "./runtimes/late-answer.js";
export { nodeAdapter } from "./runtimes/node-adapter.js";
export { type FoundRoute, type RouteFinder, withRouteOption } from "./runtimes/route-option.js";
export { answerRefusal, endWithBody, sendRefusal } from "./runtimes/send-refusal.js";
export { watchBody } from "./runtimes/watch-body.js";
export {
  CLIENT_GONE,
  isClientGone,
  watchAnswer,
  watchHandlerEnd,
  watchResponse,
} from "./runtimes/watch-response.js";
export { expressProxyTrust, fastifyProxyTrust } from "./tenant/framework-trust.js";
export { toError } from "./to-error.js";
export type {
  Adapter,
  ConcurrencyOptions,
  Ending,
  Gate,
  HeaderStyle,
  HttpOptions,
  KeyPart,
  PlacedGate,
  Refusal,
  RegisteredRoute,
  RequestMeter,
  RouteAhead,
  RouteRegistration,
  Usage,
} from "./types.js";
