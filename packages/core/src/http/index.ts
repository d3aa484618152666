export { invalidOption } from "../shared/errors.js";
export { createGate } from "./gate.js";
export type { ConcurrencyOptions } from "./open-guards.js";
export { meterOf } from "./request/request-meter.js";
export { answerRefusal, sendRefusal } from "./runtimes/send-refusal.js";
export { CLIENT_GONE, watchAnswer, watchResponse } from "./runtimes/watch-response.js";
export { expressProxyTrust, fastifyProxyTrust } from "./tenant/framework-trust.js";
export { toError } from "./to-error.js";
export type {
  Adapter,
  Ending,
  Gate,
  HeaderStyle,
  HttpOptions,
  KeyPart,
  Refusal,
  RequestMeter,
  Usage,
} from "./types.js";
