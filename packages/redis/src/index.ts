export type { RedisClient, Send } from "./clients.js";
export type { LeaseOptions } from "./leases/options.js";
export type { RedisSemaphoreOptions } from "./slots/options.js";
export { redisSemaphore } from "./slots/semaphore.js";
export { type RedisStoreOptions, redisStore } from "./store.js";
