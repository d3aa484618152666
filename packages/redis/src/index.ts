export type { LeaseOptions } from "@loadgate/core/internal";
export type { RedisClient, Send } from "./clients.js";
export { type RedisSemaphoreOptions, redisSemaphore } from "./slots/semaphore.js";
export { type RedisStoreOptions, redisStore } from "./store.js";
