export { createLimiter, type Decision, type Limiter } from "@loadgate/core";
export type { RequestMeter, Usage } from "@loadgate/core/http";
export { RateLimit, SkipRateLimit } from "./decorators.js";
export { RateLimitGuard } from "./guards.js";
export { Meter } from "./meter.js";
export { RATE_LIMITER, RateLimitModule } from "./module.js";
export type {
  RateLimitModuleAsyncOptions,
  RateLimitModuleOptions,
  RateLimitOptions,
  RateLimitOptionsFactory,
  RateLimitRequest,
} from "./types.js";
