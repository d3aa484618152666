export type { LeaseOptions } from "@loadgate/core/internal";
export type { PostgresPool } from "./postgres/pool.js";
export {
  type PostgresSemaphoreOptions,
  type PostgresStoreOptions,
  postgresSemaphore,
  postgresStore,
} from "./postgres/store.js";
export type { SqliteDatabase } from "./sqlite/database.js";
export {
  type SqliteSemaphoreOptions,
  type SqliteStoreOptions,
  sqliteSemaphore,
  sqliteStore,
} from "./sqlite/store.js";
