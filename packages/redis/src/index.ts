export type { RedisClient, Send } from "./clients.js";
export { type RedisStoreOptions, redisStore } from "./store.js";
