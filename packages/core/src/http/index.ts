export { invalidOption } from "../shared/errors.js";
export { createGate, createLeanGate } from "./create-gate.js";
export { settleUnreached } from "./request/arrive.js";
export { meterOf } from "./request/request-meter.js";
export { fastifyRoutes } from "./routes/fastify-routes.js";
export { GateRegistry } from "./routes/gate-registry.js";
export { type AppOutline, KnownWays } from "./routes/known-ways.js";
export { indexByPrefix } from "./routes/prefix-index.js";
export { WayAhead } from "./routes/way-ahead.js";
export { answerRefusal, sendRefusal } from "./runtimes/send-refusal.js";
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
